package concord.app.internal.report;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;

/** A range of values with round ticks. */
record Axis(String title, double low, double high, BigDecimal step) {

  /** An axis a little wider than the values, with about so many ticks. */
  static Axis covering(String title, DoubleSummaryStatistics values, int ticks) {
    double min = values.getCount() == 0 ? 0 : values.getMin();
    double max = values.getCount() == 0 ? 1 : values.getMax();
    double margin =
        max - min > 1e-9 * Math.abs(max)
            ? (max - min) * 0.04
            : Math.max(1e-3, Math.abs(max) * 0.01);
    return exactly(title, min - margin, max + margin, ticks);
  }

  static Axis exactly(String title, double low, double high, int ticks) {
    double rough = (high - low) / ticks;
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    int round = leading < 1.5 ? 1 : leading < 3.5 ? 2 : leading < 7.5 ? 5 : 10;
    return new Axis(title, low, high, BigDecimal.valueOf(round).scaleByPowerOfTen(exponent));
  }

  List<BigDecimal> ticks() {
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step.doubleValue()),
            (long) Math.floor(high / step.doubleValue()))
        .mapToObj(tick -> step.multiply(BigDecimal.valueOf(tick)).stripTrailingZeros())
        .toList();
  }

  /** From 0 at the low end to 1 at the high end. */
  double share(double value) {
    return (value - low) / (high - low);
  }
}
