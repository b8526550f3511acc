package concord.agreement;

import java.util.Map;

/**
 * How many subjects a study needs to show that the upper bound of the change in bias over 100° of
 * individual typology angle (ITA) is below a limit.
 *
 * @param itaSdDegrees of the subjects' angles, which are taken to be spread evenly
 * @param difference the change that is expected
 */
public record ItaSampleSize(
    double itaSdDegrees, double difference, ExpectedErrors errors, double limit)
    implements StudyGoal {
  private static final int MAX_SUBJECTS = 2_000;
  private static final int STUDIES = 1_000;

  @Override
  public int subjects(double power) {
    NotComputableException.unless(
        Math.abs(difference) < limit, "the expected difference itself reaches the limit");
    return PowerSearch.fewest(this::power, power, Accuracy.MIN_SUBJECTS_FOR_A_BOUND, MAX_SUBJECTS);
  }

  @Override
  public double power(int subjects) {
    return PowerSearch.share(
        STUDIES,
        random -> {
          Pairs.Builder biases = Pairs.builder();
          double[] angles = new double[subjects];
          for (int subject = 0; subject < subjects; subject++) {
            angles[subject] = itaSdDegrees * Math.sqrt(12) * (random.nextDouble() - 0.5);
            biases.add(errors.drawSubject(difference * angles[subject] / 100, random).mean(), 0);
          }
          Interval found =
              MixedModel.ofDifferences(biases.build())
                  .withCovariate("ita", subject -> angles[subject])
                  .fit()
                  .contrast(Map.of("ita", 100.0))
                  .robustCi();
          return found != null && found.furthest() < limit;
        });
  }
}
