package concord.agreement;

import java.util.function.DoubleUnaryOperator;

/**
 * A straight line that allows for error in both methods, with jackknife intervals.
 *
 * @param errorRatio the variance of the test's error over that of the reference's; 1 takes them to
 *     be equally precise
 */
public record Deming(
    double intercept,
    double slope,
    Interval interceptCi,
    Interval slopeCi,
    double interceptSe,
    double slopeSe,
    double errorRatio) {
  /** Decimals that do not vary together at all still leave a correlation of up to this. */
  private static final double ROUNDING = 1e-11;

  /** Needs three pairs that vary together, or throws {@link NotComputableException}. */
  public static Deming of(Pairs pairs, double errorRatio) {
    Moments all = Moments.of(pairs).varying();
    int n = pairs.size();
    double negligible = ROUNDING * Math.sqrt(all.xx()) * Math.sqrt(all.yy());
    DoubleUnaryOperator rounded = xy -> Math.abs(xy) < negligible ? 0 : xy;
    double slope = slope(all.xx(), all.yy(), rounded.applyAsDouble(all.xy()), errorRatio);
    double[] slopes = new double[n];
    double[] intercepts = new double[n];
    for (int pair = 0; pair < n; pair++) {
      double dx = pairs.reference(pair) - all.meanX();
      double dy = pairs.test(pair) - all.meanY();
      double weight = n / (n - 1.0);
      slopes[pair] =
          slope(
              all.xx() - weight * dx * dx,
              all.yy() - weight * dy * dy,
              rounded.applyAsDouble(all.xy() - weight * dx * dy),
              errorRatio);
      intercepts[pair] = all.meanY() - dy / (n - 1) - slopes[pair] * (all.meanX() - dx / (n - 1));
    }
    double slopeSe = Jackknife.standardError(slopes);
    double interceptSe = Jackknife.standardError(intercepts);
    NotComputableException.unless(
        Double.isFinite(slope + slopeSe + interceptSe),
        "the methods do not vary together, or do so in one pair only");
    double intercept = all.meanY() - slope * all.meanX();
    double t = Quantiles.t(n - 2);
    return new Deming(
        intercept,
        slope,
        Interval.around(intercept, t * interceptSe),
        Interval.around(slope, t * slopeSe),
        interceptSe,
        slopeSe,
        errorRatio);
  }

  private static double slope(double xx, double yy, double xy, double errorRatio) {
    double excess = yy - errorRatio * xx;
    return (excess + Math.sqrt(excess * excess + 4 * errorRatio * xy * xy)) / (2 * xy);
  }
}
