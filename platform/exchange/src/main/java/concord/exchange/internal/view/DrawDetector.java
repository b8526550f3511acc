package concord.exchange.internal.view;

import concord.api.Channel;
import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Tells drawn blood from a continuous monitor's, where the driver names no specimen. A mean of two
 * draws would be a result that no blood gave.
 */
final class DrawDetector implements DeviceData.Visitor {
  /** Nobody draws faster for long. */
  private static final Duration SOONEST = Duration.ofSeconds(10);

  private final Map<Channel, List<AlignedSample>> values = new LinkedHashMap<>();

  @Override
  public void visit(AlignedSample aligned) {
    values.computeIfAbsent(aligned.sample().channel(), first -> new ArrayList<>()).add(aligned);
  }

  /** Gives each channel's values to the one or the other. */
  void sort(DeviceData.Visitor drawn, DeviceData.Visitor continuous) throws IOException {
    for (List<AlignedSample> channel : values.values()) {
      DeviceData.Visitor taker = isContinuous(channel) ? continuous : drawn;
      for (AlignedSample aligned : channel) {
        taker.visit(aligned);
      }
    }
  }

  /** Whether most values follow closely on another. Two analysers may share one draw's time. */
  private static boolean isContinuous(List<AlignedSample> channel) {
    long close =
        IntStream.range(1, channel.size())
            .mapToObj(
                at -> Duration.between(channel.get(at - 1).time(), channel.get(at).time()).abs())
            .filter(step -> step.compareTo(SOONEST) < 0)
            .count();
    return 2 * close > channel.size();
  }
}
