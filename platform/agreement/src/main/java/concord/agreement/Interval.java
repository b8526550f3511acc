package concord.agreement;

/** A two-sided 95 % confidence interval. */
public record Interval(double low, double high) {

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** The distance from zero of the further end. */
  public double furthest() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  /** Around a correlation, with a margin on the scale of its inverse hyperbolic tangent. */
  static Interval fisher(double correlation, double margin) {
    double centre = Math.log((1 + correlation) / (1 - correlation)) / 2;
    return new Interval(Math.tanh(centre - margin), Math.tanh(centre + margin));
  }

  static Interval around(double centre, double halfWidth) {
    return new Interval(centre - halfWidth, centre + halfWidth);
  }
}
