package concord.agreement;

import java.util.stream.Stream;

/**
 * How many subjects a study needs to show that the {@linkplain Accuracy#upperBound upper bound of
 * ARMS} is below a limit.
 */
public record ArmsSampleSize(double bias, ExpectedErrors errors, double limit)
    implements StudyGoal {
  private static final int MAX_SUBJECTS = 1_000;
  private static final int STUDIES = 1_000;

  /** Fewer than for a real study, since their chance errors average out. */
  private static final int RESAMPLES = 399;

  @Override
  public int subjects(double power) {
    NotComputableException.unless(
        Math.sqrt(bias * bias + errors.variance()) < limit,
        "the expected ARMS itself reaches the limit");
    return PowerSearch.fewest(this::power, power, Accuracy.MIN_SUBJECTS_FOR_A_BOUND, MAX_SUBJECTS);
  }

  @Override
  public double power(int subjects) {
    return PowerSearch.share(
        STUDIES,
        random ->
            RepeatedArms.of(
                        Stream.generate(() -> errors.drawSubject(bias, random))
                            .limit(subjects)
                            .toList(),
                        RESAMPLES)
                    .armsUpper()
                < limit);
  }
}
