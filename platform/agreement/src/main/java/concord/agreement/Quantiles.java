package concord.agreement;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/** The quantiles behind two-sided 95 % intervals. */
final class Quantiles {
  /** The normal distribution's 0.975 quantile, for which 1.96 is too coarse. */
  static final double Z = 1.959963984540054;

  private static final double ACCURACY = 1e-13;
  private static final int MAX_REMEMBERED = 10_000;

  /**
   * Each takes a search, and subgroups and simulated studies ask for the same few again and again.
   */
  private static final Map<Question, Double> REMEMBERED = new ConcurrentHashMap<>();

  private record Question(boolean ofT, double probability, double freedom) {
    double answer() {
      return (ofT
              ? new TDistribution(freedom, ACCURACY)
              : new ChiSquaredDistribution(freedom, ACCURACY))
          .inverseCumulativeProbability(probability);
    }
  }

  private Quantiles() {}

  static double t(double degreesOfFreedom) {
    return ask(new Question(true, 0.975, degreesOfFreedom));
  }

  static double chiSquared(double probability, double degreesOfFreedom) {
    return ask(new Question(false, probability, degreesOfFreedom));
  }

  static double f(double above, double below) {
    return new FDistribution(above, below, ACCURACY).inverseCumulativeProbability(0.975);
  }

  static double twoSidedTail(double t, double degreesOfFreedom) {
    return Double.isInfinite(t * t)
        ? 0
        : 2 * new TDistribution(degreesOfFreedom).cumulativeProbability(-Math.abs(t));
  }

  static double square(double value) {
    return value * value;
  }

  private static double ask(Question question) {
    if (REMEMBERED.size() > MAX_REMEMBERED) {
      REMEMBERED.clear();
    }
    return REMEMBERED.computeIfAbsent(question, Question::answer);
  }
}
