package concord.agreement;

import static concord.agreement.Quantiles.square;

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
  /**
   * With fewer subjects, too little is known of how they differ for a bound to show that a limit is
   * kept.
   */
  public static final int MIN_SUBJECTS_FOR_A_BOUND = 3;

  /** Needs one pair, or throws {@link NotComputableException}. */
  public static Accuracy of(Pairs pairs) {
    int n = pairs.size();
    NotComputableException.unless(n >= 1, "needs at least one pair");
    double meanSquare = pairs.sum(pair -> square(pairs.difference(pair))) / n;
    double mae = pairs.sum(pair -> Math.abs(pairs.difference(pair))) / n;
    return new Accuracy(
        Math.sqrt(meanSquare),
        mae,
        n < 2 ? null : interval(pairs.inIndependentUnits(), meanSquare));
  }

  /**
   * The upper end of the interval of ARMS, to hold against a limit: {@link RepeatedArms}, or its
   * like for one pair a subject. Needs two subjects, or throws {@link NotComputableException}.
   */
  public static double upperBound(Pairs pairs) {
    NotComputableException.unless(pairs.subjects().size() >= 2, "needs at least two subjects");
    return RepeatedArms.of(SubjectErrors.of(pairs), SubjectBootstrap.RESAMPLES).armsUpper();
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
