package concord.analysis.internal.pairing;

import concord.analysis.internal.series.Aggregate;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.common.internal.text.Durations;
import concord.study.internal.event.Exclusion;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Gives each value of one side, the anchor, a summary of the other side over a window around it.
 *
 * <p>The window must hold no gap, and something that no earlier pair used, so a slow device is
 * never repeated to inflate n.
 */
final class WindowPairing implements Pairing {
  private final Side anchorSide;
  private final Optional<Duration> window;
  private final Aggregate aggregate;
  private final Quality worst;

  /**
   * With no window, each anchor's own period serves, or else the time from one anchor to the next.
   */
  WindowPairing(Side anchorSide, Optional<Duration> window, Aggregate aggregate, Quality worst) {
    this.anchorSide = anchorSide;
    this.window = window;
    this.aggregate = aggregate;
    this.worst = worst;
  }

  @Override
  public List<Candidate> pair(Track tests, Track references) {
    Track anchors = anchorSide == Side.TEST ? tests : references;
    Track others = anchorSide == Side.TEST ? references : tests;
    Side otherSide = anchorSide.other();
    List<Candidate> candidates = new ArrayList<>();
    long lastUsed = Long.MIN_VALUE;
    for (Point anchor : anchors.points()) {
      long own =
          window
              .map(Durations::micros)
              .orElse(
                  anchor.periodMicros() > 0 ? anchor.periodMicros() : anchors.usualStepMicros());
      // A window shorter than the other side's step could fall between two of its values.
      long half = Math.max(own, Math.max(others.usualStepMicros(), 2)) / 2;
      long from = anchor.timeMicros() - half;
      long to = anchor.timeMicros() + half;
      List<Point> within = others.between(from, anchorSide == Side.REFERENCE ? to + 1 : to);
      List<Point> usable = within.stream().filter(point -> point.isAtLeast(worst)).toList();
      Optional<Point> summary =
          usable.stream()
              .findFirst()
              .map(first -> first.at(anchor.timeMicros()).withValue(aggregate.of(usable)));
      Optional<Reason> fault =
          anchorSide
              .fault(anchor, worst)
              .or(() -> fault(within, usable, from, to, others.longestStepMicros()));
      if (fault.isEmpty() && usable.get(usable.size() - 1).timeMicros() <= lastUsed) {
        fault = Optional.of(otherSide.spent());
      } else if (fault.isEmpty()) {
        lastUsed = usable.get(usable.size() - 1).timeMicros();
      }
      candidates.add(
          anchorSide == Side.TEST
              ? new Candidate(anchor.timeMicros(), Optional.of(anchor), summary, fault)
              : new Candidate(anchor.timeMicros(), summary, Optional.of(anchor), fault));
    }
    return candidates;
  }

  private Optional<Reason> fault(
      List<Point> within, List<Point> usable, long from, long to, long longestStep) {
    Side side = anchorSide.other();
    if (within.stream().anyMatch(point -> point.has(Exclusion.FLAG))) {
      return Optional.of(Reason.EXCLUDED_BY_USER);
    }
    if (usable.isEmpty()) {
      return within.isEmpty() ? Optional.of(side.absent()) : side.fault(within.get(0), worst);
    }
    long previous = from;
    for (long time :
        LongStream.concat(usable.stream().mapToLong(Point::timeMicros), LongStream.of(to))
            .toArray()) {
      if (longestStep > 0 && time - previous > longestStep) {
        return Optional.of(side.gap());
      }
      previous = time;
    }
    return Optional.empty();
  }
}
