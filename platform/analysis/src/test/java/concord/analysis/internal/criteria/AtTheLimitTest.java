package concord.analysis.internal.criteria;

import static org.assertj.core.api.Assertions.assertThat;

import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.SimulatedEvidence;
import concord.api.Quantity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A device that is exactly at a line's limit must seldom meet it, and one well inside must often.
 */
@Tag("slow")
class AtTheLimitTest {
  private static final int STUDIES = 1_000;

  @ParameterizedTest
  @ValueSource(ints = {12, 24, 150})
  void arms(int subjects) throws IOException {
    check(
        "fda-2025-draft",
        "arms",
        subjects,
        size ->
            new DraftStudy(subjects, size, Math.sqrt(7.75) * size, subject -> 0.5 * size)::draw);
  }

  @ParameterizedTest
  @CsvSource({"high,1.5,24", "high,1.5,150", "low,3.5,24", "low,3.5,150"})
  void differenceBetweenMonkGroups(String line, double limit, int subjects) throws IOException {
    check(
        "fda-2025-draft",
        line,
        subjects,
        size ->
            new DraftStudy(
                    subjects, 0.8 * size, 1.5 * size, subject -> size * limit * subject.group() / 2)
                ::draw);
  }

  @ParameterizedTest
  @CsvSource({"ita-high,1.5,24", "ita-high,1.5,150", "ita-low,3.5,24", "ita-low,3.5,150"})
  void changeOverIta(String line, double limit, int subjects) throws IOException {
    check(
        "fda-2025-draft",
        line,
        subjects,
        size ->
            new DraftStudy(
                    subjects,
                    0.8 * size,
                    1.5 * size,
                    subject -> -size * limit * subject.ita() / 100)
                ::draw);
  }

  /** The upper limit of agreement is at 7.5 mmHg. */
  @ParameterizedTest
  @CsvSource({"12,1", "40,1", "12,10", "40,10"})
  void transcutaneousCo2(int subjects, int pairs) throws IOException {
    double sd = (7.5 - 2) / 1.959964;
    check(
        "tcco2-clinical",
        "limits",
        subjects + " times " + pairs,
        size ->
            seed -> {
              Random random = new Random(seed);
              SimulatedEvidence evidence = new SimulatedEvidence();
              for (int subject = 0; subject < subjects; subject++) {
                double offset = 2 + 0.6 * sd * random.nextGaussian();
                double own = 0.8 * sd * (pairs == 1 ? 1 : DraftStudy.scatter(random));
                for (int pair = 0; pair < pairs; pair++) {
                  double reference = 30 + 30 * random.nextDouble();
                  evidence.add(
                      "S" + subject,
                      Map.of(),
                      reference + size * (offset + own * random.nextGaussian()),
                      reference);
                }
              }
              return evidence.of(Quantity.PTCCO2);
            });
  }

  /** {@code device} scales all errors, so that 1 is at the limit. */
  private static void check(
      String set, String id, Object design, DoubleFunction<LongFunction<Evidence>> device)
      throws IOException {
    Criteria criteria = Criteria.named(set, Path.of(""));
    Criterion line =
        criteria.lines().stream().filter(one -> one.id().equals(id)).findFirst().orElseThrow();
    double atTheLimit = shareMet(criteria, line, device.apply(1), STUDIES);
    System.out.printf("%s, %s subjects: %.1f %% pass at the limit%n", id, design, 100 * atTheLimit);

    assertThat(atTheLimit).isLessThanOrEqualTo(0.05 + 2 * Math.sqrt(0.05 * 0.95 / STUDIES));
    assertThat(shareMet(criteria, line, device.apply(0.3), 20))
        .as("well inside the limit")
        .isGreaterThan(0.7);
  }

  private static double shareMet(
      Criteria criteria, Criterion line, LongFunction<Evidence> study, int studies) {
    return LongStream.of(new SplittableRandom(1).longs(studies).toArray())
            .parallel()
            .filter(
                seed ->
                    line.judge(
                                new CriteriaEvaluator(study.apply(seed), false)
                                    .measure(criteria, line))
                            .verdict()
                        == Assessment.Verdict.MET)
            .count()
        / (double) studies;
  }
}
