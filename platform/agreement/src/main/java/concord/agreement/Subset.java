package concord.agreement;

import static concord.agreement.Quantiles.square;
import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The error in some of the pairs: a range of the reference, or a subgroup.
 *
 * @param biasCi of the same kind as the headline's; null for one pair
 */
public record Subset(int n, int subjects, double bias, @Nullable Interval biasCi, double arms) {
  /** Needs one pair, or throws {@link NotComputableException}. */
  public static Subset of(Pairs pairs) {
    double arms = Accuracy.of(pairs).arms();
    return new Subset(
        pairs.size(),
        pairs.subjects().size(),
        pairs.meanDifference(),
        pairs.size() < 2 ? null : Limits.of(pairs).biasCi(),
        arms);
  }

  /**
   * Welch's interval for this bias minus another's, from the subjects as the independent units.
   * Empty unless each has two subjects.
   */
  public Optional<Interval> differenceCi(Subset other) {
    if (subjects < 2 || other.subjects < 2) {
      return Optional.empty();
    }
    double mine = varianceOfBias();
    double theirs = other.varianceOfBias();
    double freedom =
        square(mine + theirs)
            / (square(mine) / (subjects - 1) + square(theirs) / (other.subjects - 1));
    return Optional.of(
        Interval.around(
            bias - other.bias,
            mine + theirs == 0 ? 0 : Quantiles.t(freedom) * Math.sqrt(mine + theirs)));
  }

  private double varianceOfBias() {
    return square((requireNonNull(biasCi).high() - bias) / Quantiles.t(subjects - 1));
  }
}
