package concord.agreement;

/** A two-sided 95 % confidence interval. */
public record Interval(double low, double high) {

  static Interval around(double centre, double halfWidth) {
    return new Interval(centre - halfWidth, centre + halfWidth);
  }
}
