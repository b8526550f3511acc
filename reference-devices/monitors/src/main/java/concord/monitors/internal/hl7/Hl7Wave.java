package concord.monitors.internal.hl7;

import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Waveform;
import concord.monitors.internal.common.MonitorChannels;
import concord.monitors.internal.common.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A row of samples, with the rows that describe it. Their codes differ between products, so they go
 * by name.
 */
final class Hl7Wave {
  private Hl7Wave() {}

  /** Empty if the wave is marked as invalid, or its rate or scale is not given. */
  static Optional<Waveform> read(
      Observation wave,
      Term term,
      List<Observation> message,
      DeviceTime start,
      MonitorChannels channels) {
    Map<String, Observation> about = new HashMap<>();
    message.stream()
        .filter(row -> row.position().startsWith(wave.position() + "."))
        .forEach(row -> about.put(row.name(), row));
    Observation rate = about.get("MDC_ATTR_SAMP_RATE");
    Observation resolution = about.get("MDC_ATTR_NU_MSMT_RES");
    boolean isInvalid = wave.flags().containsValue(Quality.INVALID) && !wave.isDemonstration();
    if (isInvalid
        || rate == null
        || !(rate.value() > 0)
        || (resolution == null && term != Term.PLETH_WAVE)) {
      return Optional.empty();
    }
    double noValue =
        Optional.ofNullable(about.get("MDC_EVT_INOP"))
            .map(Observation::value)
            .orElse((double) Short.MAX_VALUE);
    double scale = resolution == null ? 1 : resolution.value();
    double[] values =
        wave.row().components(5).stream()
            .mapToDouble(Observation::number)
            .map(count -> count == noValue ? Double.NaN : count / (1 / scale))
            .toArray();
    return channels.waveform(
        term,
        wave.position(),
        values,
        resolution == null ? "" : resolution.unit(),
        start,
        rate.value());
  }
}
