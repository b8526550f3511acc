package concord.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The statistics that take subjects as their independent units. */
class ClusteredStatisticsTest {
  private final Random random = new Random(1);

  @Test
  void theBoundOfArmsDoesNotDependOnTheOrderOrTheCodesOfSubjects() {
    double[][] errors = new double[12][8];
    IntStream.range(0, 12)
        .forEach(
            subject ->
                Arrays.setAll(
                    errors[subject],
                    pair -> Math.rint((subject == 0 ? 9 : 2) * random.nextGaussian())));
    Pairs.Builder forwards = Pairs.builder();
    Pairs.Builder backwards = Pairs.builder();
    for (int at = 0; at < 96; at++) {
      forwards.add("A" + at / 8, errors[at / 8][at % 8], 0);
      backwards.add("B" + at % 12, errors[11 - at % 12][at / 12], 0);
    }

    RepeatedArms bound = RepeatedArms.of(forwards.build());

    assertThat(bound.armsUpper())
        .isGreaterThan(bound.moverUpper())
        .isCloseTo(RepeatedArms.of(backwards.build()).armsUpper(), within(1e-9));
  }

  @Test
  void subjectsWhoAreAllAlikeHaveAFiniteBound() {
    Pairs.Builder alike = Pairs.builder();
    IntStream.range(0, 20).forEach(at -> alike.add("S" + at / 2, 1, 0));

    assertThat(Accuracy.upperBound(alike.build())).isCloseTo(1, within(1e-9));
    assertThat(OuterLimits.of(alike.build()).upper()).isCloseTo(1, within(1e-9));
  }

  /** Against SciPy's ttest_rel of 1, 3, 5, 8 and 0, 1, 4, 5. */
  @Test
  void groupsWithinSubjectsAreComparedInPairs() {
    Pairs finger =
        Pairs.builder()
            .add("A", 0, 0)
            .add("A", 2, 0)
            .add("B", 3, 0)
            .add("C", 5, 0)
            .add("D", 8, 0)
            .add("E", 40, 0)
            .build();
    Pairs wrist =
        Pairs.builder().add("D", 5, 0).add("C", 4, 0).add("B", 1, 0).add("A", 0, 0).build();

    GroupDifference found = GroupDifference.of(finger, wrist);

    assertThat(found.pairedSubjects()).isEqualTo(4);
    assertThat(found.estimate()).isEqualTo(1.75);
    assertThat(found.ci().low()).isCloseTo(0.226520, within(1e-6));
  }

  @Test
  void rowsWithoutSubjectsAreNeverPaired() {
    Pairs some = Pairs.of(new double[] {1, 2, 4}, new double[3]);

    assertThat(GroupDifference.of(some, some).pairedSubjects()).isZero();
  }

  /** Clopper and Pearson's interval for 3 of 10, as tables give it. */
  @Test
  void aShareOfIndependentPairsHasTheExactInterval() {
    Interval found = Proportion.of(Pairs.of(new double[10], new double[10]), pair -> pair < 3).ci();

    assertThat(found.low()).isCloseTo(0.0667, within(1e-4));
    assertThat(found.high()).isCloseTo(0.6525, within(1e-4));
  }

  @Test
  void noMissInTenSubjectsCountsAsTenTrials() {
    Pairs.Builder pairs = Pairs.builder();
    IntStream.range(0, 200).forEach(at -> pairs.add("S" + at / 20, 0, 0));

    assertThat(Proportion.of(pairs.build(), pair -> true).ci().low())
        .isCloseTo(Math.pow(0.025, 0.1), within(1e-6));
  }

  @Test
  void aShareCoversTheTruthWhereSubjectsDiffer() {
    // An error of two unit normals is below 1.1902 in 80 % of pairs.
    long covered =
        Stream.generate(() -> errors(12, 15, 0))
            .limit(400)
            .filter(
                pairs -> Proportion.of(pairs, pair -> pairs.test(pair) < 1.1902).ci().contains(0.8))
            .count();

    assertThat(covered).isBetween(368L, 398L);
  }

  @Test
  void aDifferenceBetweenDevicesCoversTheTruth() {
    List<DeviceDifference> found =
        Stream.generate(() -> DeviceDifference.of(errors(12, 15, 1))).limit(400).toList();

    assertThat(found.stream().filter(one -> one.biasCi().contains(-1)).count())
        .isBetween(368L, 392L);
    assertThat(
            found.stream()
                .filter(one -> one.armsCi().contains(Math.sqrt(2) - Math.sqrt(3)))
                .count())
        .isBetween(360L, 392L);
  }

  @Test
  void aStudyPlannedForItsBoundOfArmsSucceedsAsOftenAsPromised() {
    int subjects = new ArmsSampleSize(0, new ExpectedErrors(1, 1, 0, 15), 2).subjects(0.8);

    assertThat(
            Stream.generate(() -> errors(subjects, 15, 0))
                .limit(200)
                .map(pairs -> pairs.withDifferences(pairs::test))
                .filter(pairs -> Accuracy.upperBound(pairs) < 2)
                .count())
        .isBetween(148L, 178L);
  }

  /**
   * Two groups whose means have the SD 1 show a difference within 1 with 22 subjects each, by the
   * two one-sided tests at 2.5 %.
   */
  @Test
  void twoGroupsNeedWhatTheFormulaOfEquivalenceGives() {
    assertThat(new GroupSampleSize(2, 0, new ExpectedErrors(1, 0, 0, 1), 1).subjects(0.8))
        .isBetween(42, 48);
  }

  /**
   * Angles with an SD of 50° weigh as much as two groups that are 100° apart, less what the
   * jackknife costs.
   */
  @Test
  void aSlopeInItaNeedsAboutAsMany() {
    assertThat(new ItaSampleSize(50, 0, new ExpectedErrors(1, 0, 0, 1), 1).subjects(0.8))
        .isBetween(43, 54);
  }

  /** The errors of two devices, each with unit normals between and within subjects. */
  private Pairs errors(int subjects, int pairs, double secondBias) {
    Pairs.Builder errors = Pairs.builder();
    for (int subject = 0; subject < subjects; subject++) {
      double first = random.nextGaussian();
      double second = secondBias + random.nextGaussian();
      for (int pair = 0; pair < pairs; pair++) {
        errors.add("S" + subject, first + random.nextGaussian(), second + random.nextGaussian());
      }
    }
    return errors.build();
  }
}
