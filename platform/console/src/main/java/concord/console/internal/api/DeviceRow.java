package concord.console.internal.api;

import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.client.capture.DeviceStatus;
import concord.client.common.Formats;
import java.util.List;
import java.util.Set;

/** How a device is doing. {@code troubles} are the flags of its latest values that are not good. */
record DeviceRow(
    String name,
    DeviceStatus.State state,
    long lines,
    long skipped,
    long lostBytes,
    boolean simulated,
    List<String> troubles,
    List<Latest> latest) {
  /** {@code value} is NaN unless it is a measurement. */
  record Latest(String channel, double value, String unit, Quality quality) {
    static Latest of(Sample sample) {
      return new Latest(
          sample.channel().name(),
          sample.quality().compareTo(Quality.INVALID) >= 0 ? Double.NaN : sample.value(),
          Formats.unit(sample.channel().quantity().unit()),
          sample.quality());
    }
  }

  /** These come and go with single beats, and say nothing of the device. */
  private static final Set<Quantity> FLEETING =
      Set.of(Quantity.BEAT_INTERVAL, Quantity.SDNN, Quantity.RMSSD);

  /** An analyser may wait for its first sample for a long time, so waiting is no trouble. */
  boolean isTroubled() {
    return lostBytes > 0
        || !troubles.isEmpty()
        || (state != DeviceStatus.State.RECEIVING && state != DeviceStatus.State.WAITING);
  }

  DeviceRow withoutValues() {
    return new DeviceRow(name, state, lines, skipped, lostBytes, simulated, troubles, List.of());
  }

  static DeviceRow of(DeviceStatus status) {
    List<Sample> steady =
        status.latest().stream()
            .filter(sample -> !FLEETING.contains(sample.channel().quantity()))
            .toList();
    return new DeviceRow(
        status.device(),
        status.state(),
        status.lines(),
        status.skipped(),
        status.lostBytes(),
        status.simulated(),
        steady.stream()
            // A bedside monitor has many values, such as a cuff's, that nobody is waiting for.
            .filter(sample -> Quantity.standard().contains(sample.channel().quantity()))
            .filter(sample -> sample.quality() != Quality.GOOD)
            .flatMap(sample -> sample.flags().stream())
            .filter(flag -> !flag.equals("uncalibrated"))
            .map(flag -> flag.replace('_', ' '))
            .distinct()
            .toList(),
        steady.stream().map(Latest::of).toList());
  }
}
