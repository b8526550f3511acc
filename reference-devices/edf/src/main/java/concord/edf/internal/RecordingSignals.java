package concord.edf.internal;

import concord.api.Channel;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one recording has for a file: its signals by name, and its texts in the order of time. */
final class RecordingSignals {
  private final List<DeviceData> devices;
  private final Map<Name, OutgoingTrend> trends = new LinkedHashMap<>();
  private final Map<Name, OutgoingWaveform> waveforms = new LinkedHashMap<>();
  private final List<DeviceData.Mark> texts = new ArrayList<>();

  /** A channel of a device. */
  record Name(String device, Channel channel) {}

  RecordingSignals(List<DeviceData> devices) throws IOException {
    this.devices = devices;
    texts.addAll(devices.get(0).marks());
    for (DeviceData device : devices) {
      device.forEachSample(aligned -> add(device, aligned));
      device.forEachWaveform(
          (start, block) -> {
            if (block.rateHz() <= OutgoingWaveform.MAX_RATE_HZ) {
              waveforms
                  .computeIfAbsent(
                      new Name(device.name(), block.channel()), first -> new OutgoingWaveform())
                  .add(start, block);
            }
          });
    }
    texts.sort(Comparator.comparing(DeviceData.Mark::time));
  }

  boolean isEmpty() {
    return trends.isEmpty() && waveforms.isEmpty() && texts.isEmpty();
  }

  Map<Name, OutgoingSignal> signals() {
    Map<Name, OutgoingSignal> all = new LinkedHashMap<>(trends);
    all.putAll(waveforms);
    return all;
  }

  List<DeviceData.Mark> texts() {
    return texts;
  }

  String subject() {
    return devices.get(0).subject();
  }

  String id() {
    return devices.get(0).recording();
  }

  boolean isSimulated() {
    return devices.stream().anyMatch(DeviceData::simulated);
  }

  /**
   * A blood result holds for its moment alone. A mean is timed by its middle, and holds from its
   * start.
   */
  private void add(DeviceData device, AlignedSample aligned) {
    Sample sample = aligned.sample();
    Quantity quantity = sample.channel().quantity();
    if (sample.specimen().isPresent() || quantity.isOfBlood()) {
      if (sample.quality() == Quality.GOOD) {
        texts.add(
            new DeviceData.Mark(
                aligned.time(),
                "%s.%s %s %s"
                    .formatted(
                        device.name(),
                        sample.channel().name(),
                        BigDecimal.valueOf(sample.value()).stripTrailingZeros().toPlainString(),
                        EdfWriter.unit(quantity))
                    .strip()));
      }
    } else {
      trends
          .computeIfAbsent(new Name(device.name(), sample.channel()), first -> new OutgoingTrend())
          .add(
              sample.flags().contains("mean")
                  ? aligned.time().minus(sample.period().dividedBy(2))
                  : aligned.time(),
              sample);
    }
  }
}
