package concord.agreement;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Limits of agreement for errors that grow with the value. They are of the same kind as the
 * headline ones: for repeated measures, for one series, or for independent pairs.
 */
public record ScaledLimits(
    double bias,
    Interval biasCi,
    double loaLower,
    Interval loaLowerCi,
    double loaUpper,
    Interval loaUpperCi) {
  /**
   * Of each difference as a percentage of its pair's mean. Needs two pairs of positive values, or
   * throws {@link NotComputableException}.
   */
  public static ScaledLimits percent(Pairs pairs) {
    return of(
        positive(pairs).withDifferences(pair -> 100 * pairs.difference(pair) / pairs.mean(pair)),
        value -> value);
  }

  /**
   * Of the logarithms, transformed back: each figure is a ratio of test to reference. Needs what
   * {@link #percent} needs.
   */
  public static ScaledLimits ratio(Pairs pairs) {
    ScaledLimits ratios =
        of(
            positive(pairs)
                .withDifferences(
                    pair -> Math.log(pairs.test(pair)) - Math.log(pairs.reference(pair))),
            Math::exp);
    NotComputableException.unless(
        Double.isFinite(ratios.loaUpperCi.high() + ratios.biasCi.high()),
        "the ratios are too scattered for so few pairs");
    return ratios;
  }

  private static Pairs positive(Pairs pairs) {
    NotComputableException.unless(
        IntStream.range(0, pairs.size())
            .allMatch(pair -> pairs.test(pair) > 0 && pairs.reference(pair) > 0),
        "needs values above zero");
    return pairs;
  }

  private static ScaledLimits of(Pairs scaled, DoubleUnaryOperator back) {
    Limits limits = Limits.of(scaled);
    UnaryOperator<Interval> both =
        interval ->
            new Interval(back.applyAsDouble(interval.low()), back.applyAsDouble(interval.high()));
    return new ScaledLimits(
        back.applyAsDouble(limits.bias()),
        both.apply(limits.biasCi()),
        back.applyAsDouble(limits.loaLower()),
        both.apply(limits.loaLowerCi()),
        back.applyAsDouble(limits.loaUpper()),
        both.apply(limits.loaUpperCi()));
  }
}
