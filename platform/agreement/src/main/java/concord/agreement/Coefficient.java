package concord.agreement;

import static concord.agreement.Quantiles.Z;
import static concord.agreement.Quantiles.square;

import org.jspecify.annotations.Nullable;

/**
 * A coefficient of agreement, which is 1 only if the methods are equal.
 *
 * @param ci null where its formula breaks down, as for perfect agreement
 */
public record Coefficient(double estimate, @Nullable Interval ci) {
  /**
   * Lin's concordance correlation. Needs three pairs that vary, or throws {@link
   * NotComputableException}.
   */
  public static Coefficient concordance(Pairs pairs) {
    Moments moments = Moments.of(pairs).varying();
    int n = pairs.size();
    double r = moments.correlation();
    double shift = square(moments.meanY() - moments.meanX());
    double c = 2 * moments.xy() / (moments.xx() + moments.yy() + n * shift);
    double w = n * shift / Math.sqrt(moments.xx()) / Math.sqrt(moments.yy());
    double variance =
        ((1 - r * r) * c * c * (1 - c * c) / (r * r)
                + 2 * Math.pow(c, 3) * (1 - c) * w / r
                - Math.pow(c, 4) * w * w / (2 * r * r))
            / (n - 2);
    double margin = Z * Math.sqrt(variance) / (1 - c * c);
    return new Coefficient(
        c, Double.isFinite(margin) && margin >= 0 ? Interval.fisher(c, margin) : null);
  }

  /**
   * ICC(2,1): two-way random effects, absolute agreement, a single measure. Needs what {@link
   * #concordance} needs.
   */
  public static Coefficient intraclass(Pairs pairs) {
    Moments.of(pairs).varying();
    int n = pairs.size();
    Moments rotated =
        Moments.of(pairs, pair -> pairs.test(pair) + pairs.reference(pair), pairs::difference);
    double rows = rotated.xx() / (n - 1) / 2;
    double methods = n * square(rotated.meanY()) / 2;
    double error = rotated.yy() / (n - 1) / 2;
    double estimate = (rows - error) / (rows + error + 2 * (methods - error) / n);
    double a = 2 * estimate / (n * (1 - estimate));
    double b = 1 + (n - 1) * a;
    double freedom =
        square(a * methods + b * error) / (square(a * methods) + square(b * error) / (n - 1));
    if (!(freedom > 0.1 && Double.isFinite(freedom))) {
      return new Coefficient(estimate, null);
    }
    double lowF = Quantiles.f(n - 1, freedom);
    double highF = Quantiles.f(freedom, n - 1);
    double rest = 2 * methods + (n - 2) * error;
    return new Coefficient(
        estimate,
        new Interval(
            n * (rows - lowF * error) / (lowF * rest + n * rows),
            n * (highF * rows - error) / (rest + n * highF * rows)));
  }
}
