package concord.agreement;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A straight line whose intervals respect subjects: a {@link MixedModel} in which each has their
 * own intercept and, where the data allow it, their own slope.
 *
 * @param interceptCi the model's {@linkplain MixedModel.Estimate#robustCi robust} one
 * @param slopeCi likewise
 */
public record MixedRegression(
    double intercept,
    double slope,
    @Nullable Interval interceptCi,
    @Nullable Interval slopeCi,
    boolean randomSlope) {
  private static final String SLOPE = "the predictor";

  /** Needs three subjects, or throws {@link NotComputableException}. */
  public static MixedRegression testOnReference(Pairs pairs) {
    return of(MixedModel.of(pairs, pairs::test).withCovariate(SLOPE, pairs::reference));
  }

  /** Proportional bias. Needs three subjects, or throws {@link NotComputableException}. */
  public static MixedRegression differenceOnMean(Pairs pairs) {
    return of(MixedModel.ofDifferences(pairs).withCovariate(SLOPE, pairs::mean));
  }

  private static MixedRegression of(MixedModel.Specification line) {
    MixedModel model = withOwnSlopes(line).orElseGet(line::fit);
    NotComputableException.unless(model.hasConverged(), "the model has not converged");
    MixedModel.Estimate intercept = model.contrast(Map.of(MixedModel.INTERCEPT, 1.0));
    MixedModel.Estimate slope = model.contrast(Map.of(SLOPE, 1.0));
    return new MixedRegression(
        intercept.estimate(),
        slope.estimate(),
        intercept.robustCi(),
        slope.robustCi(),
        model.randomSlope().isPresent());
  }

  private static Optional<MixedModel> withOwnSlopes(MixedModel.Specification line) {
    try {
      return Optional.of(line.withRandomSlope(SLOPE).fit()).filter(MixedModel::hasConverged);
    } catch (NotComputableException noSlopesWithinSubjects) {
      return Optional.empty();
    }
  }
}
