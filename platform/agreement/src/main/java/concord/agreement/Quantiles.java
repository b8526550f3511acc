package concord.agreement;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/** The quantiles behind two-sided 95 % intervals. */
final class Quantiles {
  /** The normal distribution's 0.975 quantile, for which 1.96 is too coarse. */
  static final double Z = 1.959963984540054;

  private static final double ACCURACY = 1e-13;

  private Quantiles() {}

  static double t(double degreesOfFreedom) {
    return new TDistribution(degreesOfFreedom, ACCURACY).inverseCumulativeProbability(0.975);
  }

  static double chiSquared(double probability, double degreesOfFreedom) {
    return new ChiSquaredDistribution(degreesOfFreedom, ACCURACY)
        .inverseCumulativeProbability(probability);
  }

  static double square(double value) {
    return value * value;
  }
}
