package concord.agreement;

import static concord.agreement.Quantiles.Z;
import static concord.agreement.Quantiles.square;

import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;

/**
 * How many subjects a study needs to show that both limits of agreement, with their intervals, lie
 * within what is acceptable.
 *
 * @param sdBetween of the subjects' own biases; with one pair a subject, the whole SD
 * @param sdWithin of a subject's differences, taken to be independent; 0 with one pair a subject
 * @param acceptable the largest difference, either way, that would do
 */
public record SampleSize(
    double bias, double sdBetween, double sdWithin, int pairsPerSubject, double acceptable)
    implements StudyGoal {
  private static final int MIN_SUBJECTS = 3;
  private static final int MAX_SUBJECTS = 100_000;
  private static final int STUDIES = 20_000;

  @Override
  public int subjects(double power) {
    NotComputableException.unless(
        Math.abs(bias) + Z * Math.hypot(sdBetween, sdWithin) < acceptable,
        "the expected limits themselves reach past what is acceptable");
    NotComputableException.unless(
        power(MAX_SUBJECTS) >= power, "more than 100,000 subjects would be needed");
    return PowerSearch.between(this::power, power, MIN_SUBJECTS - 1, MAX_SUBJECTS);
  }

  /** The studies have normal errors, and are judged by the intervals of {@link Limits}. */
  @Override
  public double power(int subjects) {
    RandomDataGenerator random = new RandomDataGenerator(1);
    int n = Math.multiplyExact(subjects, pairsPerSubject);
    double between = pairsPerSubject * square(sdBetween) + square(sdWithin);
    return IntStream.range(0, STUDIES)
            .filter(
                study -> {
                  double found = bias + random.nextGaussian() * Math.sqrt(between / n);
                  double meanSquare = between * chiSquaredOverFreedom(random, subjects - 1);
                  Limits limits =
                      pairsPerSubject == 1
                          ? BlandAltman.of(n, found, Math.sqrt(meanSquare))
                          : RepeatedMeasures.of(
                              new SubjectAnova(
                                  n,
                                  subjects,
                                  found,
                                  meanSquare,
                                  square(sdWithin) * chiSquaredOverFreedom(random, n - subjects),
                                  pairsPerSubject,
                                  square(pairsPerSubject) * subjects));
                  return limits.loaLowerCi().low() >= -acceptable
                      && limits.loaUpperCi().high() <= acceptable;
                })
            .count()
        / (double) STUDIES;
  }

  private static double chiSquaredOverFreedom(RandomDataGenerator random, int freedom) {
    return random.nextGamma(freedom / 2.0, 2) / freedom;
  }
}
