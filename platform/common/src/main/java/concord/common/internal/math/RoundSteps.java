package concord.common.internal.math;

import java.math.BigDecimal;

/** Steps of 1, 2 or 5 times a power of ten. */
public final class RoundSteps {
  private RoundSteps() {}

  public static BigDecimal near(double rough) {
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    return BigDecimal.valueOf(leading < 1.5 ? 1 : leading < 3.5 ? 2 : leading < 7.5 ? 5 : 10)
        .scaleByPowerOfTen(exponent);
  }
}
