package concord.agreement;

import static concord.agreement.Quantiles.Z;
import static concord.agreement.Quantiles.square;

import java.util.Arrays;

/**
 * Four-quadrant concordance: how often the methods change in the same direction.
 *
 * @param changes those that count, and so lie outside the zone
 * @param withinZone changes too small to have a direction
 * @param ci Wilson's
 */
public record TrendConcordance(double rate, Interval ci, int changes, int withinZone, double zone) {
  /** The change from each pair to the same subject's next. */
  public static Pairs changes(Pairs pairs) {
    Pairs.Builder changes = Pairs.builder();
    int[] previous = new int[pairs.subjects().size()];
    Arrays.fill(previous, -1);
    for (int pair = 0; pair < pairs.size(); pair++) {
      int before = previous[pairs.subject(pair)];
      if (before >= 0) {
        changes.add(
            pairs.test(pair) - pairs.test(before), pairs.reference(pair) - pairs.reference(before));
      }
      previous[pairs.subject(pair)] = pair;
    }
    return changes.build();
  }

  /**
   * Needs a change outside the zone, or throws {@link NotComputableException}.
   *
   * @param zone a change counts if either method moves this far, or with different units if the
   *     reference does
   */
  public static TrendConcordance of(Pairs changes, double zone, boolean sameUnit) {
    NotComputableException.unless(
        changes.size() > 0, "needs a subject with two pairs far enough apart");
    // Differences of decimals are inexact, and one that equals the zone must count.
    double edge = Math.max(Double.MIN_VALUE, zone * (1 - 1e-9));
    Pairs large =
        changes.where(
            at ->
                Math.abs(changes.reference(at)) >= edge
                    || (sameUnit && Math.abs(changes.test(at)) >= edge));
    int n = large.size();
    NotComputableException.unless(n > 0, "no change is larger than the exclusion zone");
    double rate = large.sum(at -> large.test(at) * large.reference(at) > 0 ? 1 : 0) / n;
    double shrink = 1 + Z * Z / n;
    Interval wilson =
        Interval.around(
            (rate + Z * Z / (2.0 * n)) / shrink,
            Z * Math.sqrt(rate * (1 - rate) / n + square(Z / (2.0 * n))) / shrink);
    return new TrendConcordance(
        rate,
        new Interval(Math.max(0, wilson.low()), Math.min(1, wilson.high())),
        n,
        changes.size() - n,
        zone);
  }
}
