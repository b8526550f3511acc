package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.function.IntToDoubleFunction;

/** The means of two series, and their sums of squares and products about those means. */
record Moments(int n, double meanX, double meanY, double xx, double yy, double xy) {
  /** Of the reference, as x, and the test, as y. */
  static Moments of(Pairs pairs) {
    return of(pairs, pairs::reference, pairs::test);
  }

  static Moments of(Pairs pairs, IntToDoubleFunction x, IntToDoubleFunction y) {
    double meanX = mean(pairs, x);
    double meanY = mean(pairs, y);
    return new Moments(
        pairs.size(),
        meanX,
        meanY,
        pairs.sum(pair -> square(x.applyAsDouble(pair) - meanX)),
        pairs.sum(pair -> square(y.applyAsDouble(pair) - meanY)),
        pairs.sum(pair -> (x.applyAsDouble(pair) - meanX) * (y.applyAsDouble(pair) - meanY)));
  }

  /** Measured from the first value, so that constant values have exactly no spread. */
  private static double mean(Pairs pairs, IntToDoubleFunction value) {
    double first = pairs.size() == 0 ? 0 : value.applyAsDouble(0);
    return first + pairs.sum(pair -> value.applyAsDouble(pair) - first) / pairs.size();
  }

  /** Refuses too few pairs, and a method that never varies. */
  Moments varying() {
    NotComputableException.unless(n >= 3, "needs at least three pairs");
    NotComputableException.unless(xx > 0, "the reference does not vary");
    NotComputableException.unless(yy > 0, "the test does not vary");
    return this;
  }

  double correlation() {
    return Math.max(-1, Math.min(1, xy / Math.sqrt(xx) / Math.sqrt(yy)));
  }
}
