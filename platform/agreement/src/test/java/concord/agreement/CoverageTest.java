package concord.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded studies whose truth is known. */
class CoverageTest {
  private static final int STUDIES = 400;
  private static final double BIAS = 0.5;

  private final Random random = new Random(1);

  @Test
  void tenSubjectsCoverTheirBias() {
    assertThat(share(() -> Limits.of(study(10, 60, 1.5, 1.5, 0.8)).biasCi().contains(BIAS)))
        .isBetween(0.9, 0.99);
  }

  @Test
  void oneSubjectsHourOfPersistentErrorsCoversItsBiasAndItsLimits() {
    List<Pairs> hours = Stream.generate(() -> study(1, 3600, 0, 2, 0.95)).limit(STUDIES).toList();

    assertThat(hours.stream().filter(hour -> Limits.of(hour).biasCi().contains(BIAS)).count())
        .isBetween(360L, 396L);
    assertThat(
            hours.stream()
                .filter(hour -> Limits.of(hour).loaUpperCi().contains(BIAS + 2 * 1.959964))
                .count())
        .isGreaterThanOrEqualTo(360);
    assertThat(hours.stream().filter(hour -> BlandAltman.of(hour).biasCi().contains(BIAS)).count())
        .as("taken as independent")
        .isLessThan(160);
  }

  @Test
  void equalSubjectsCoverTheirLimitWhereTwoHaveMostPairs() {
    List<Pairs> studies =
        Stream.generate(() -> study(10, subject -> subject < 2 ? 200 : 5, 2, 1, 0))
            .limit(STUDIES)
            .toList();
    double limit = BIAS + 1.959964 * Math.sqrt(5);

    assertThat(
            studies.stream()
                .filter(one -> EqualSubjects.of(one).loaUpperCi().contains(limit))
                .count())
        .isBetween(364L, 396L);
    assertThat(studies.stream().filter(one -> Limits.of(one).loaUpperCi().contains(limit)).count())
        .as("weighed by pairs")
        .isLessThan(340);
    assertThat(Agreement.of(studies.get(0)).warnings())
        .anyMatch(text -> text.contains("most of the pairs"));
    assertThat(study(10, 20, 2, 1, 0).isLopsided()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1", "20"})
  void theBoundOfArmsIsSeldomBelowTheTruth(int pairsPerSubject) {
    double arms = Math.sqrt(BIAS * BIAS + 5);

    assertThat(share(() -> Accuracy.upperBound(study(10, pairsPerSubject, 2, 1, 0)) < arms))
        .isLessThan(0.04);
  }

  @Test
  void theDifferenceBetweenTwoGroupsCoversZero() {
    assertThat(
            share(
                () ->
                    Subset.of(study(4, 20, 2, 1, 0))
                        .differenceCi(Subset.of(study(12, 10, 1, 1, 0)))
                        .orElseThrow()
                        .contains(0)))
        .isBetween(0.9, 0.99);
  }

  @ParameterizedTest
  @CsvSource({"1,2,0", "20,1.2,1.6"})
  void aPlannedStudySucceedsAsOftenAsPromised(
      int pairsPerSubject, double sdBetween, double sdWithin) {
    int subjects = new SampleSize(BIAS, sdBetween, sdWithin, pairsPerSubject, 6).subjects(0.8);

    assertThat(
            share(
                () -> {
                  Limits limits =
                      Limits.of(study(subjects, pairsPerSubject, sdBetween, sdWithin, 0));
                  return limits.loaUpperCi().high() <= 6 && limits.loaLowerCi().low() >= -6;
                }))
        .isCloseTo(0.81, within(0.06));
  }

  private static double share(BooleanSupplier success) {
    return IntStream.range(0, STUDIES).filter(study -> success.getAsBoolean()).count()
        / (double) STUDIES;
  }

  private Pairs study(
      int subjects, int pairs, double sdBetween, double sdWithin, double persistence) {
    return study(subjects, subject -> pairs, sdBetween, sdWithin, persistence);
  }

  private Pairs study(
      int subjects, IntUnaryOperator pairs, double sdBetween, double sdWithin, double persistence) {
    Pairs.Builder study = Pairs.builder();
    for (int subject = 0; subject < subjects; subject++) {
      double own = BIAS + sdBetween * random.nextGaussian();
      double error = random.nextGaussian();
      for (int pair = 0; pair < pairs.applyAsInt(subject); pair++) {
        study.add("S" + subject, 90 + own + sdWithin * error, 90);
        error =
            persistence * error + Math.sqrt(1 - persistence * persistence) * random.nextGaussian();
      }
    }
    return study.build();
  }
}
