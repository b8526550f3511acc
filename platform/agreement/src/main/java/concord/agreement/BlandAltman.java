package concord.agreement;

import static concord.agreement.Quantiles.Z;
import static concord.agreement.Quantiles.square;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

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
    return of(
        n, bias, Math.sqrt(pairs.sum(pair -> square(pairs.difference(pair) - bias)) / (n - 1)));
  }

  /**
   * For one subject's pairs in time order, whose errors persist from one to the next. The intervals
   * come from leaving out each tenth of the series in turn (a block jackknife), and are never
   * narrower than for independent pairs. They say nothing of other subjects.
   */
  public static BlandAltman ofSeries(Pairs pairs) {
    BlandAltman plain = of(pairs);
    if (pairs.size() < 3) {
      return plain;
    }
    Pairs blocks = pairs.inBlocks();
    double[] counts = blocks.sumBySubject(pair -> 1);
    double[] sums = blocks.sumBySubject(pair -> pairs.difference(pair) - plain.bias);
    double[] squares = blocks.sumBySubject(pair -> square(pairs.difference(pair) - plain.bias));
    double allSquares = Arrays.stream(squares).sum();
    DoubleFunction<Interval> atSds =
        sds -> {
          double error =
              Jackknife.standardError(
                  IntStream.range(0, counts.length)
                      .mapToDouble(
                          out -> {
                            double n = pairs.size() - counts[out];
                            return -sums[out] / n
                                + sds
                                    * Math.sqrt(
                                        Math.max(
                                                0,
                                                allSquares - squares[out] - square(sums[out]) / n)
                                            / (n - 1));
                          })
                      .toArray());
          double usual =
              sds == 0
                  ? plain.biasCi.high() - plain.bias
                  : plain.loaUpperCi.high() - plain.loaUpper;
          return Interval.around(
              plain.bias + sds * plain.sd, Math.max(usual, Quantiles.t(counts.length - 1) * error));
        };
    return new BlandAltman(
        plain.bias,
        atSds.apply(0),
        plain.sd,
        plain.loaLower,
        atSds.apply(-Z),
        plain.loaUpper,
        atSds.apply(Z));
  }

  static BlandAltman of(int n, double bias, double sd) {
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
