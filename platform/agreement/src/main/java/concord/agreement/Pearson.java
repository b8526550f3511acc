package concord.agreement;

import static concord.agreement.Quantiles.Z;

import org.jspecify.annotations.Nullable;

/**
 * Correlation, which says whether two methods move together and not whether they agree.
 *
 * @param ci by Fisher's transformation; null for three pairs
 */
public record Pearson(double r, @Nullable Interval ci) {
  /** Needs three pairs in which both methods vary, or throws {@link NotComputableException}. */
  public static Pearson of(Pairs pairs) {
    double r = Moments.of(pairs).varying().correlation();
    return new Pearson(
        r, pairs.size() == 3 ? null : Interval.fisher(r, Z / Math.sqrt(pairs.size() - 3)));
  }
}
