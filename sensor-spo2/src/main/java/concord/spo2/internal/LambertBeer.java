package concord.spo2.internal;

/** The modified Lambert-Beer law of Kim and others (2017), at 640 and 950 nm. */
final class LambertBeer {
  // Extinction coefficients, per mm.
  private static final double OXY_RED = 0.011;
  private static final double DEOXY_RED = 0.106;
  private static final double OXY_INFRARED = 0.028;
  private static final double DEOXY_INFRARED = 0.018;

  /** How much farther red light travels in tissue than infrared. */
  private static final double PATH_RATIO = 1.4;

  private LambertBeer() {}

  /** Not limited to 100: small ratios give more. */
  static double saturationPercent(double ratio) {
    return 100
        * (DEOXY_RED * PATH_RATIO - DEOXY_INFRARED * ratio)
        / ((DEOXY_RED - OXY_RED) * PATH_RATIO + (OXY_INFRARED - DEOXY_INFRARED) * ratio);
  }

  /** The ratio of red to infrared absorbance in blood of this saturation. */
  static double ratio(double saturationPercent) {
    double oxy = saturationPercent / 100;
    return PATH_RATIO
        * (oxy * OXY_RED + (1 - oxy) * DEOXY_RED)
        / (oxy * OXY_INFRARED + (1 - oxy) * DEOXY_INFRARED);
  }
}
