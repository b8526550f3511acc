package concord.analysis.internal.comparison;

import concord.analysis.internal.pairing.ClockDrift;
import concord.analysis.internal.pairing.LagEstimate;
import concord.analysis.internal.pairing.LagFinder;
import concord.analysis.internal.pairing.OffsetFinder;
import concord.analysis.internal.series.Track;
import java.util.Optional;

/**
 * How the two sides of one recording lie in time, before anything is removed.
 *
 * @param offset a lag beyond the usual search, as between clocks that are minutes or hours apart
 */
public record Timing(
    LagEstimate lag, Optional<LagEstimate.Found> offset, Optional<ClockDrift> drift) {
  /** Both tracks hold usable values only. */
  static Timing of(Track tests, Track references, ComparisonPlan.LagPlan plan, boolean sameUnit) {
    LagEstimate near = LagFinder.between(tests, references, plan.longest(), sameUnit);
    Optional<LagEstimate.Found> offset =
        OffsetFinder.beyond(tests, references, plan.longest(), sameUnit, near);
    LagEstimate lag = offset.isPresent() && plan.takesOffsets() ? offset.get() : near;
    return new Timing(
        lag,
        offset,
        lag.found().flatMap(overall -> ClockDrift.in(tests, references, overall, sameUnit)));
  }
}
