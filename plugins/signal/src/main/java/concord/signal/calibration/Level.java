package concord.signal.calibration;

import static java.util.Objects.requireNonNull;

import concord.api.CalibrationPoint;
import concord.api.Quantity;
import concord.api.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The points that were taken at one reference value. */
public record Level(List<CalibrationPoint> points) {
  /**
   * An analyser that logs the reference never repeats a number, so this share of the range counts
   * as equal.
   */
  private static final double SAME = 0.005;

  /** The points by level, lowest first. There are never more than 201. */
  public static List<Level> of(List<CalibrationPoint> points) {
    List<CalibrationPoint> sorted =
        points.stream().sorted(Comparator.comparingDouble(CalibrationPoint::reference)).toList();
    List<Level> levels = new ArrayList<>();
    for (int from = 0; from < sorted.size(); ) {
      double range = sorted.get(sorted.size() - 1).reference() - sorted.get(0).reference();
      double highest = sorted.get(from).reference() + SAME * range;
      int to = from + 1;
      while (to < sorted.size() && sorted.get(to).reference() <= highest) {
        to++;
      }
      levels.add(new Level(sorted.subList(from, to)));
      from = to;
    }
    return levels;
  }

  /**
   * Whether the effect of a condition can be told from that of the reference: every point has it,
   * and within some level it varies by this much.
   */
  public static boolean separates(
      List<CalibrationPoint> points, Quantity condition, double leastSpread) {
    return points.stream().allMatch(point -> point.conditions().containsKey(condition))
        && of(points).stream()
            .anyMatch(
                level ->
                    Range.of(
                                level.points.stream()
                                    .mapToDouble(point -> condition(point, condition)))
                            .width()
                        >= leastSpread);
  }

  /**
   * Whether every point has a condition, and it both rises and falls by this much from some level
   * to the next. A smooth curve cannot take up such an effect, so it too can be told from that of
   * the reference.
   */
  public static boolean interleaves(
      List<CalibrationPoint> points, Quantity condition, double leastSpread) {
    if (!points.stream().allMatch(point -> point.conditions().containsKey(condition))) {
      return false;
    }
    double[] means =
        of(points).stream()
            .mapToDouble(level -> level.mean(point -> condition(point, condition)))
            .toArray();
    DoubleSummaryStatistics steps =
        IntStream.range(1, means.length)
            .mapToDouble(at -> means[at] - means[at - 1])
            .summaryStatistics();
    return steps.getMax() >= leastSpread && steps.getMin() <= -leastSpread;
  }

  /** A condition that the point is known to have. */
  public static double condition(CalibrationPoint point, Quantity condition) {
    return requireNonNull(point.conditions().get(condition));
  }

  public double reference() {
    return mean(CalibrationPoint::reference);
  }

  public double raw() {
    return mean(CalibrationPoint::raw);
  }

  public double mean(ToDoubleFunction<CalibrationPoint> of) {
    return points.stream().mapToDouble(of).average().orElseThrow();
  }
}
