package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.function.IntToDoubleFunction;

/**
 * A straight line by ordinary least squares.
 *
 * @param slopeP the two-sided probability of so steep a slope if the true one is 0
 */
public record Regression(
    double intercept,
    double slope,
    Interval interceptCi,
    Interval slopeCi,
    double interceptSe,
    double slopeSe,
    double slopeP,
    double residualSd) {
  /** Needs three pairs in which the reference varies, or throws {@link NotComputableException}. */
  public static Regression testOnReference(Pairs pairs) {
    return of(pairs, pairs::reference, pairs::test);
  }

  /**
   * Proportional bias. On the reference alone, that method's own error would pull the slope down.
   */
  public static Regression differenceOnMean(Pairs pairs) {
    return of(pairs, pairs::mean, pairs::difference);
  }

  static Regression of(Pairs pairs, IntToDoubleFunction x, IntToDoubleFunction y) {
    int n = pairs.size();
    NotComputableException.unless(n >= 3, "needs at least three pairs");
    Moments moments = Moments.of(pairs, x, y);
    NotComputableException.unless(moments.xx() > 0, "the values do not vary");
    double slope = moments.xy() / moments.xx();
    double intercept = moments.meanY() - slope * moments.meanX();
    double residualSd =
        Math.sqrt(
            pairs.sum(
                    pair ->
                        square(
                            y.applyAsDouble(pair)
                                - moments.meanY()
                                - slope * (x.applyAsDouble(pair) - moments.meanX())))
                / (n - 2));
    double slopeSe = residualSd / Math.sqrt(moments.xx());
    double interceptSe = residualSd * Math.sqrt(1.0 / n + square(moments.meanX()) / moments.xx());
    double t = Quantiles.t(n - 2);
    return new Regression(
        intercept,
        slope,
        Interval.around(intercept, t * interceptSe),
        Interval.around(slope, t * slopeSe),
        interceptSe,
        slopeSe,
        slope == 0 ? 1 : Quantiles.twoSidedTail(slope / slopeSe, n - 2),
        residualSd);
  }

  public double at(double x) {
    return intercept + slope * x;
  }
}
