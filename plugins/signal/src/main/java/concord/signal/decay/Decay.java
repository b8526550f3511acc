package concord.signal.decay;

/**
 * The curve y = amplitude · exp(−t / lifetime) + offset that fits some points, with t = 0 at the
 * first.
 *
 * @param lifetimeErrorUs the standard error of the lifetime
 * @param residualSd in the unit of the points
 * @param rSquared the share of the points' variance that the curve explains
 */
public record Decay(
    double amplitude,
    double lifetimeUs,
    double offset,
    double lifetimeErrorUs,
    double residualSd,
    double rSquared) {
  public double at(double timeUs) {
    return amplitude * Math.exp(-timeUs / lifetimeUs) + offset;
  }

  /** The area between the curve and its offset, from the first point on. */
  public double area(double overUs) {
    return -amplitude * lifetimeUs * Math.expm1(-overUs / lifetimeUs);
  }
}
