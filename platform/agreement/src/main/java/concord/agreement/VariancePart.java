package concord.agreement;

/** An estimated variance, one of several that add up to the variance of a difference. */
record VariancePart(double variance, double degreesOfFreedom) {

  /** How far the upper end of its interval lies above it. */
  double roomAbove() {
    return variance * (degreesOfFreedom / Quantiles.chiSquared(0.025, degreesOfFreedom) - 1);
  }

  /** How far the lower end of its interval lies below it. */
  double roomBelow() {
    return variance * (1 - degreesOfFreedom / Quantiles.chiSquared(0.975, degreesOfFreedom));
  }
}
