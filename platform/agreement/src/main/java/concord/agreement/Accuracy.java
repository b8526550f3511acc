package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The size of the error, whatever its sign.
 *
 * @param arms the root mean square of the differences
 * @param mae the mean absolute difference
 * @param armsCi clustered by subject or, for one subject, by tenths of the series; null for one
 *     pair. With few subjects it is too narrow: judge against a limit by {@link #upperBound}
 */
public record Accuracy(double arms, double mae, @Nullable Interval armsCi) {

  /** Needs one pair, or throws {@link NotComputableException}. */
  public static Accuracy of(Pairs pairs) {
    int n = pairs.size();
    NotComputableException.unless(n >= 1, "needs at least one pair");
    double meanSquare = pairs.sum(pair -> square(pairs.difference(pair))) / n;
    double mae = pairs.sum(pair -> Math.abs(pairs.difference(pair))) / n;
    return new Accuracy(
        Math.sqrt(meanSquare),
        mae,
        n < 2 ? null : interval(pairs.isOneSeries() ? pairs.inBlocks() : pairs, meanSquare));
  }

  /**
   * The upper end of the interval of ARMS, to hold against a limit: {@link RepeatedArms}, or its
   * like for one pair a subject. Needs two subjects, or throws {@link NotComputableException}.
   */
  public static double upperBound(Pairs pairs) {
    if (pairs.hasRepeats()) {
      return RepeatedArms.of(pairs).armsUpper();
    }
    BlandAltman limits = BlandAltman.of(pairs);
    double variance = square(limits.sd());
    return new Mover(
            limits.bias(),
            variance / pairs.size(),
            List.of(new VariancePart(variance, pairs.size() - 1)))
        .above(of(pairs).arms());
  }

  private static Interval interval(Pairs pairs, double meanSquare) {
    int k = pairs.subjects().size();
    double[] excess = pairs.sumBySubject(pair -> square(pairs.difference(pair)) - meanSquare);
    double standardError =
        Math.sqrt(k / (k - 1.0) * DoubleStream.of(excess).map(Quantiles::square).sum())
            / pairs.size();
    double margin = Quantiles.t(k - 1) * standardError;
    return new Interval(
        Math.sqrt(Math.max(0, meanSquare - margin)), Math.sqrt(meanSquare + margin));
  }
}
