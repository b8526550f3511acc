package concord.analysis.internal.adjustment;

import concord.analysis.internal.comparison.ComparisonPlan;
import java.util.Optional;

/**
 * What to adjust, and by what.
 *
 * @param channel with its device, as in {@code co2.ptcco2}
 */
public record AdjustmentPlan(
    String recording, String channel, Optional<Checks> checks, Optional<Gas> gas) {
  /** Each check is a reading, {@code recording:ID} or {@code phase:NAME}. */
  public record Checks(double level, String before, String after) {}

  /** The {@code number}th result, from 1, of a comparison of the channel with blood. */
  public record Gas(ComparisonPlan comparison, int number) {}
}
