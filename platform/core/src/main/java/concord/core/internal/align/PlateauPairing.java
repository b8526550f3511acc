package concord.core.internal.align;

import concord.api.Quality;
import concord.core.internal.store.Candidate;
import concord.core.internal.store.Point;
import concord.core.internal.support.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * Makes one pair of each stretch in which the reference is steady, where lag and averaging do not
 * matter.
 */
final class PlateauPairing implements Pairing {
  private final long shortestMicros;
  private final double range;
  private final Quality worst;

  PlateauPairing(Duration shortest, double range, Quality worst) {
    this.shortestMicros = Durations.micros(shortest);
    this.range = range;
    this.worst = worst;
  }

  @Override
  public List<Candidate> pair(Track tests, Track references) {
    List<Point> plateaus = new ArrayList<>();
    for (List<Point> stretch : references.usable(worst).unbroken()) {
      for (int from = 0; from < stretch.size(); ) {
        List<Point> steady = stretch.subList(from, steadyUntil(stretch, from));
        long length = steady.get(steady.size() - 1).timeMicros() - steady.get(0).timeMicros();
        if (length >= shortestMicros) {
          Point first = steady.get(0);
          plateaus.add(
              new Point(
                  first.id(),
                  first.timeMicros() + length / 2,
                  Summarising.MEAN.of(steady),
                  first.quality(),
                  length,
                  ""));
        }
        from += length >= shortestMicros ? steady.size() : 1;
      }
    }
    return new WindowPairing(Side.REFERENCE, Optional.empty(), Summarising.MEAN, worst)
        .pair(tests, new Track(plateaus));
  }

  private int steadyUntil(List<Point> points, int from) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int at = from; at < points.size(); at++) {
      values.accept(points.get(at).value());
      if (values.getMax() - values.getMin() > range) {
        return at;
      }
    }
    return points.size();
  }
}
