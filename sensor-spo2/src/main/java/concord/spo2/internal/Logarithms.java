package concord.spo2.internal;

/**
 * Natural logarithms of values near one level, where a short series is as exact and much quicker.
 */
final class Logarithms {
  /** Up to here, the first term left out is below the last bit of a double. */
  private static final double NEAR = 0.02;

  private final double level;
  private final double ofLevel;

  Logarithms(double level) {
    this.level = level;
    this.ofLevel = Math.log(level);
  }

  /** Of a positive value. */
  double of(double value) {
    double z = (value - level) / (value + level);
    double square = z * z;
    return Math.abs(z) < NEAR
        ? ofLevel + z * (2 + square * (2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7))))
        : Math.log(value);
  }
}
