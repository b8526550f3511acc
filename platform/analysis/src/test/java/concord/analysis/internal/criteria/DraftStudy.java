package concord.analysis.internal.criteria;

import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.SimulatedEvidence;
import concord.api.Quantity;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Simulated studies of the design of FDA's draft: three Monk groups of one size, both sexes, and
 * seven pairs in each decade. Subjects differ in scatter as on real oximeters.
 */
record DraftStudy(int subjects, double sdBetween, double sdWithin, ToDoubleFunction<Subject> bias) {
  private static final double SPREAD_OF_SDS = 0.4;

  /** {@code group} is 0 for the lightest skin, and 2 for the darkest. */
  record Subject(int number, int group, double ita) {
    Map<String, String> attributes() {
      return Map.of(
          "skin_tone",
          String.valueOf(3 + 3 * group),
          "ita",
          String.valueOf(ita),
          "sex",
          number / 3 % 2 == 0 ? "F" : "M");
    }
  }

  Evidence draw(long seed) {
    return draw(seed, Subject::attributes);
  }

  Evidence draw(long seed, Function<Subject, Map<String, String>> attributes) {
    Random random = new Random(seed);
    SimulatedEvidence evidence = new SimulatedEvidence();
    for (int number = 0; number < subjects; number++) {
      Subject subject =
          new Subject(number, number % 3, 55 - 50 * (number % 3) - 20 * random.nextDouble());
      Map<String, String> own = attributes.apply(subject);
      double offset = bias.applyAsDouble(subject) + sdBetween * random.nextGaussian();
      double sd = sdWithin * scatter(random);
      for (int pair = 0; pair < 21; pair++) {
        double reference = 70 + 30 * (pair + random.nextDouble()) / 21;
        evidence.add("S" + number, own, reference + offset + sd * random.nextGaussian(), reference);
      }
    }
    return evidence.of(Quantity.SPO2);
  }

  /** A factor for a subject's SD whose mean square is 1. */
  static double scatter(Random random) {
    return Math.exp(SPREAD_OF_SDS * random.nextGaussian() - SPREAD_OF_SDS * SPREAD_OF_SDS);
  }
}
