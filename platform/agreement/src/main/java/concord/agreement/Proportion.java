package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.BetaDistribution;

/**
 * The share of some pairs of which something is true, such as the share of low saturations that a
 * device detects.
 *
 * <p>The interval is Clopper and Pearson's, for as many independent pairs as would be equally
 * precise (after Korn and Graubard). Subjects are the clusters; for one subject, tenths of the
 * series are.
 *
 * @param total how many pairs it is a share of
 * @param subjects how many subjects those are from
 * @param estimate from 0 to 1
 */
public record Proportion(int count, int total, int subjects, double estimate, Interval ci) {

  /**
   * Needs one pair, or throws {@link NotComputableException}.
   *
   * @param holds is given the index of each pair
   */
  public static Proportion of(Pairs pairs, IntPredicate holds) {
    int total = pairs.size();
    NotComputableException.unless(total >= 1, "needs at least one pair");
    int count = (int) IntStream.range(0, total).filter(holds).count();
    double share = (double) count / total;
    double effective = effectiveSize(pairs.inIndependentUnits(), holds, share);
    double hits = effective * share;
    double misses = effective - hits;
    return new Proportion(
        count,
        total,
        pairs.subjects().size(),
        share,
        new Interval(
            count == 0
                ? 0
                : new BetaDistribution(hits, misses + 1).inverseCumulativeProbability(0.025),
            count == total
                ? 1
                : new BetaDistribution(hits + 1, misses).inverseCumulativeProbability(0.975)));
  }

  private static double effectiveSize(Pairs pairs, IntPredicate holds, double share) {
    if (!pairs.hasRepeats()) {
      return pairs.size();
    }
    int clusters = pairs.subjects().size();
    double[] excess = pairs.sumBySubject(pair -> (holds.test(pair) ? 1 : 0) - share);
    double variance =
        DoubleStream.of(excess).map(Quantiles::square).sum()
            * clusters
            / (clusters - 1)
            / square(pairs.size());
    // With all pairs alike, nothing shows that one subject's pairs tell more than one of them.
    if (share == 0 || share == 1) {
      return pairs.effectiveSubjects();
    }
    return Math.min(pairs.size(), share * (1 - share) / variance)
        * square(Quantiles.t(pairs.size() - 1) / Quantiles.t(clusters - 1));
  }
}
