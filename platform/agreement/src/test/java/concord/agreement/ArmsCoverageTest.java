package concord.agreement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * How often the bound of ARMS covers the truth, in seeded studies of 20 pairs a subject from 70 to
 * 100 %.
 */
@Tag("slow")
class ArmsCoverageTest {
  private static final int STUDIES = 2_000;
  private static final double BIAS = 0.3;
  private static final double SD_BETWEEN = 0.5;
  private static final double SD_WITHIN = 2;

  /** Of a reference that is spread evenly over 30. */
  private static final double VARIANCE_OF_REFERENCE = 75;

  @ParameterizedTest
  @CsvSource({
    "0,0,12",
    "0,0,24",
    "0,0,150",
    "0.4,0,12",
    "0.4,0,24",
    "0.4,0,150",
    "0,0.2,12",
    "0,0.2,24",
    "0,0.2,150"
  })
  void coversTheTruthIn95Of100Studies(double spreadOfSds, double sdOfSlopes, int subjects) {
    double truth =
        Math.sqrt(
            BIAS * BIAS
                + SD_BETWEEN * SD_BETWEEN
                + SD_WITHIN * SD_WITHIN
                + sdOfSlopes * sdOfSlopes * VARIANCE_OF_REFERENCE);
    int studies = subjects > 100 ? STUDIES / 2 : STUDIES;

    List<RepeatedArms> bounds =
        new SplittableRandom(subjects)
            .longs(studies).boxed().toList().parallelStream()
                .map(
                    seed ->
                        RepeatedArms.of(study(new Random(seed), subjects, spreadOfSds, sdOfSlopes)))
                .toList();

    double coverage =
        bounds.stream().filter(bound -> bound.armsUpper() >= truth).count() / (double) studies;
    double ofMoverAlone =
        bounds.stream().filter(bound -> bound.moverUpper() >= truth).count() / (double) studies;
    System.out.printf(
        "Spread %s, slopes %s, %d subjects: %.1f %% (MOVER alone %.1f %%)%n",
        spreadOfSds, sdOfSlopes, subjects, 100 * coverage, 100 * ofMoverAlone);
    assertThat(coverage).isGreaterThanOrEqualTo(0.95 - 2 * Math.sqrt(0.95 * 0.05 / studies));
    if (spreadOfSds + sdOfSlopes > 0) {
      assertThat(ofMoverAlone).as("what makes these studies hard").isLessThan(0.94);
    }
  }

  private static Pairs study(Random random, int subjects, double spreadOfSds, double sdOfSlopes) {
    Pairs.Builder study = Pairs.builder();
    for (int subject = 0; subject < subjects; subject++) {
      double bias = BIAS + SD_BETWEEN * random.nextGaussian();
      double slope = sdOfSlopes * random.nextGaussian();
      // Scaled so that the mean of the subjects' variances stays the same.
      double sd =
          SD_WITHIN * Math.exp(spreadOfSds * random.nextGaussian() - spreadOfSds * spreadOfSds);
      for (int pair = 0; pair < 20; pair++) {
        double reference = 70 + 30 * random.nextDouble();
        study.add(
            "S" + subject,
            reference + bias + slope * (reference - 85) + sd * random.nextGaussian(),
            reference);
      }
    }
    return study.build();
  }
}
