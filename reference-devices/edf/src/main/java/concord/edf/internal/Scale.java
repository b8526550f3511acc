package concord.edf.internal;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * How a signal's values become 16 bits, in decimal steps so that values such as 97.5 stay exact.
 * The lowest number stands for no value. It reads as 0, or far below the values if they reach 0.
 */
record Scale(BigDecimal physicalMin, BigDecimal physicalMax, double step) {
  static final int DIGITAL_MIN = Short.MIN_VALUE;

  static Scale of(float[] values) {
    DoubleSummaryStatistics range =
        IntStream.range(0, values.length)
            .mapToDouble(at -> values[at])
            .filter(Double::isFinite)
            .summaryStatistics();
    double largest = Math.max(1e-9, Math.max(range.getMax(), -range.getMin()));
    BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.ceil(Math.log10(largest / 200)));
    BigDecimal top =
        unit.multiply(BigDecimal.valueOf(Math.round(Math.ceil(largest / unit.doubleValue()))));
    double step = unit.doubleValue() / 100;
    return new Scale(
        range.getMin() > step ? BigDecimal.ZERO : top.multiply(BigDecimal.valueOf(-2)), top, step);
  }

  int digitalMax() {
    return digital(physicalMax.doubleValue());
  }

  int digital(double value) {
    return DIGITAL_MIN
        + (Double.isFinite(value)
            ? (int) Math.round((value - physicalMin.doubleValue()) / step)
            : 0);
  }

  /** A field has eight letters. */
  static String written(BigDecimal limit) {
    BigDecimal shortest = limit.stripTrailingZeros();
    return shortest.toPlainString().length() <= 8
        ? shortest.toPlainString()
        : shortest.unscaledValue() + "E" + -shortest.scale();
  }
}
