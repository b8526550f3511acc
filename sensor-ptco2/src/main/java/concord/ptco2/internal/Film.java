package concord.ptco2.internal;

/**
 * A dye on two kinds of site, which oxygen quenches each at its own rate. With a share of 1 this is
 * the plain law of Stern and Volmer.
 *
 * @param unquenchedUs the lifetime with no oxygen
 * @param share of the light that comes from the first kind
 * @param first the quenching constant of that kind, per mmHg
 */
record Film(double unquenchedUs, double share, double first, double second) {
  double lifetimeUs(double mmHg) {
    return unquenchedUs * (share / (1 + first * mmHg) + (1 - share) / (1 + second * mmHg));
  }

  /** The root of a quadratic, in the form that stays exact when its square term vanishes. */
  double mmHg(double lifetimeUs) {
    double left = lifetimeUs / unquenchedUs;
    double square = left * first * second;
    double linear = left * (first + second) - share * second - (1 - share) * first;
    return 2 * (1 - left) / (linear + Math.sqrt(linear * linear + 4 * square * (1 - left)));
  }

  /** This film at another temperature; the slopes are shares per degree. */
  Film warmer(double degrees, double lifetimeSlope, double quenchingSlope) {
    double quenching = 1 + quenchingSlope * degrees;
    return new Film(
        unquenchedUs * (1 + lifetimeSlope * degrees), share, first * quenching, second * quenching);
  }
}
