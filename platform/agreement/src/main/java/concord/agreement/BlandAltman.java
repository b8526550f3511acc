package concord.agreement;

import static concord.agreement.Quantiles.Z;
import static concord.agreement.Quantiles.square;

/**
 * Limits of agreement for independent pairs, with the intervals of Bland and Altman (1999). With
 * several pairs a subject the intervals are too narrow: use {@link RepeatedMeasures}.
 */
public record BlandAltman(
    double bias,
    Interval biasCi,
    double sd,
    double loaLower,
    Interval loaLowerCi,
    double loaUpper,
    Interval loaUpperCi)
    implements Limits {

  /** Needs two pairs, or throws {@link NotComputableException}. */
  public static BlandAltman of(Pairs pairs) {
    int n = pairs.size();
    NotComputableException.unless(n >= 2, "needs at least two pairs");
    double bias = pairs.meanDifference();
    double sd = Math.sqrt(pairs.sum(pair -> square(pairs.difference(pair) - bias)) / (n - 1));
    double t = Quantiles.t(n - 1);
    double limitMargin = t * sd * Math.sqrt(1.0 / n + Z * Z / (2.0 * (n - 1)));
    double lower = bias - Z * sd;
    double upper = bias + Z * sd;
    return new BlandAltman(
        bias,
        Interval.around(bias, t * sd / Math.sqrt(n)),
        sd,
        lower,
        Interval.around(lower, limitMargin),
        upper,
        Interval.around(upper, limitMargin));
  }
}
