package concord.analysis.internal.bench;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Range;
import concord.signal.sensor.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Cuts a signal into stretches at its steps, where no protocol says when the gas changed. */
final class StepFinder {
  private static final double NOISE_MARGIN = 6;
  private static final double MIN_SHARE_OF_RANGE = 0.005;

  /** A tail only flattens, so a slope that grows this much is a new step in the same direction. */
  private static final double RESURGENCE = 3;

  private StepFinder() {}

  static List<Stretch> stretches(Track track) {
    List<Point> points = track.points();
    List<Stretch> stretches = new ArrayList<>();
    long from = points.get(0).timeMicros();
    for (long to :
        LongStream.concat(
                onsets(points).mapToLong(at -> points.get(at).timeMicros()),
                LongStream.of(points.get(points.size() - 1).timeMicros() + 1))
            .toArray()) {
      Stretch next = new Stretch(from, to, Double.NaN);
      if (next.tail(track).isPresent()) {
        boolean same =
            !stretches.isEmpty() && isSameLevel(stretches.get(stretches.size() - 1), next, track);
        stretches.add(
            same
                ? new Stretch(stretches.remove(stretches.size() - 1).fromMicros(), to, Double.NaN)
                : next);
        from = to;
      }
    }
    return stretches;
  }

  private static IntStream onsets(List<Point> points) {
    double[] values = points.stream().mapToDouble(Point::value).toArray();
    int width = Math.max(3, Math.min(40, values.length / 150));
    double least =
        Math.max(
            NOISE_MARGIN * Noise.of(values) * Math.sqrt(2.0 / width),
            MIN_SHARE_OF_RANGE * Range.of(Arrays.stream(values)).width());
    IntStream.Builder onsets = IntStream.builder();
    double peak = 0;
    double trough = Double.POSITIVE_INFINITY;
    for (int at = width; at + width <= values.length; at++) {
      double rise =
          (Arrays.stream(values, at, at + width).sum()
                  - Arrays.stream(values, at - width, at).sum())
              / width;
      double size = Math.abs(rise);
      if (size > least && (rise * peak <= 0 || size > RESURGENCE * trough + least)) {
        // The window ahead sees a step before it comes, so this lies a little before its foot.
        onsets.add(at);
        peak = rise;
        trough = Double.POSITIVE_INFINITY;
      } else if (size > Math.abs(peak) && peak != 0) {
        peak = rise;
      } else if (size < Math.abs(peak) / 2) {
        trough = Math.min(trough, size);
        peak = size < least / 2 ? 0 : peak;
      }
    }
    return onsets.build();
  }

  private static boolean isSameLevel(Stretch first, Stretch second, Track track) {
    Trendline before = Trendline.of(first.tail(track).orElseThrow());
    Trendline after = Trendline.of(second.tail(track).orElseThrow());
    return Math.abs(before.mean() - after.mean())
        <= NOISE_MARGIN * Math.max(before.scatter(), after.scatter());
  }
}
