package concord.analysis.internal.pairing;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import concord.analysis.internal.series.Aggregate;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.common.internal.text.Durations;
import concord.study.internal.event.Exclusion;
import concord.study.internal.state.Phase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Makes one pair of each stretch in which the reference is steady, where lag and averaging do not
 * matter.
 */
final class PlateauPairing implements Pairing {
  private final long shortestMicros;
  private final double range;
  private final Quality worst;
  private final List<Phase> phases;

  PlateauPairing(Duration shortest, double range, Quality worst, List<Phase> phases) {
    this.shortestMicros = Durations.micros(shortest);
    this.range = range;
    this.worst = worst;
    this.phases = phases;
  }

  @Override
  public List<Candidate> pair(Track tests, Track references) {
    List<Point> plateaus = new ArrayList<>();
    for (List<Point> stretch : stretches(references)) {
      for (int from = 0; from < stretch.size(); ) {
        List<Point> steady = stretch.subList(from, steadyUntil(stretch, from));
        long length = steady.get(steady.size() - 1).timeMicros() - steady.get(0).timeMicros();
        if (length >= shortestMicros) {
          Point first = steady.get(0);
          plateaus.add(
              new Point(
                  first.id(),
                  first.timeMicros() + length / 2,
                  Aggregate.MEAN.of(steady),
                  first.quality(),
                  length,
                  ""));
        }
        from += length >= shortestMicros ? steady.size() : 1;
      }
    }
    return new WindowPairing(Side.REFERENCE, Optional.empty(), Aggregate.MEAN, worst)
        .pair(tests, new Track(plateaus));
  }

  /** No plateau spans a gap, an exclusion or a change of phase. */
  private List<List<Point>> stretches(Track references) {
    NavigableSet<Long> cuts = new TreeSet<>();
    phases.stream()
        .flatMap(phase -> Stream.of(phase.from(), phase.to()))
        .map(Durations::epochMicros)
        .forEach(cuts::add);
    references.points().stream()
        .filter(point -> point.has(Exclusion.FLAG))
        .map(Point::timeMicros)
        .forEach(cuts::add);
    return references.usable(worst).unbroken().stream()
        .flatMap(
            unbroken ->
                unbroken.stream()
                    .collect(
                        groupingBy(
                            point -> Optional.ofNullable(cuts.floor(point.timeMicros())),
                            LinkedHashMap::new,
                            toList()))
                    .values()
                    .stream())
        .toList();
  }

  private int steadyUntil(List<Point> points, int from) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int at = from; at < points.size(); at++) {
      values.accept(points.get(at).value());
      // Differences of decimals are inexact, and one that equals the range is within it.
      if (values.getMax() - values.getMin() > range * (1 + 1e-9)) {
        return at;
      }
    }
    return points.size();
  }
}
