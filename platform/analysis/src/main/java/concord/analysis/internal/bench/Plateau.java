package concord.analysis.internal.bench;

import concord.analysis.internal.series.Point;
import concord.common.internal.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Where a channel came to rest at one gas level.
 *
 * @param level NaN if it is not known
 * @param noise the SD of single values about a straight line
 * @param movement of that line across the plateau
 */
public record Plateau(
    double level,
    double value,
    double noise,
    double movement,
    boolean settled,
    Instant from,
    Instant to,
    int n) {
  /**
   * It has settled if it moves by less than this share of the step that led to it, or by no more
   * than noise explains.
   */
  private static final double SETTLED_SHARE = 0.05;

  static Plateau of(Stretch stretch, List<Point> tail, double stepSize) {
    Trendline line = Trendline.of(tail);
    double byChance = 3 * line.scatter() * Math.sqrt(12.0 / tail.size());
    return new Plateau(
        stretch.level(),
        line.mean(),
        line.scatter(),
        line.movement(),
        !(Math.abs(line.movement()) > Math.max(SETTLED_SHARE * stepSize, byChance)),
        tail.get(0).time(),
        tail.get(tail.size() - 1).time(),
        tail.size());
  }

  double hoursUntil(Plateau later) {
    return Durations.seconds(
            Duration.between(from, later.from).plus(Duration.between(to, later.to)))
        / 2
        / 3600;
  }
}
