package concord.report.internal.chart;

import concord.common.internal.math.RoundSteps;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A range of values, and the labels along it. */
public record Axis(String title, double low, double high, List<Tick> ticks) {
  record Tick(double value, String label) {}

  /** An axis a little wider than the values, with about so many ticks. */
  public static Axis covering(String title, DoubleSummaryStatistics values, int ticks) {
    double min = values.getCount() == 0 ? 0 : values.getMin();
    double max = values.getCount() == 0 ? 1 : values.getMax();
    double margin =
        max - min > 1e-9 * Math.abs(max)
            ? (max - min) * 0.04
            : Math.max(1e-3, Math.abs(max) * 0.01);
    return exactly(title, min - margin, max + margin, ticks);
  }

  public static Axis exactly(String title, double low, double high, int ticks) {
    BigDecimal step = RoundSteps.near((high - low) / ticks);
    return new Axis(
        title,
        low,
        high,
        LongStream.rangeClosed(
                (long) Math.ceil(low / step.doubleValue()),
                (long) Math.floor(high / step.doubleValue()))
            .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)).stripTrailingZeros())
            .map(
                tick ->
                    new Tick(
                        tick.doubleValue(),
                        tick.toPlainString().length() > 7 ? tick.toString() : tick.toPlainString()))
            .toList());
  }

  /** The names stand at 0, 1, 2 and so on. */
  public static Axis ofNames(String title, List<String> names) {
    return new Axis(
        title,
        -0.5,
        names.size() - 0.5,
        IntStream.range(0, names.size()).mapToObj(at -> new Tick(at, names.get(at))).toList());
  }

  /** For a panel that shares its title with others. */
  public Axis untitled() {
    return new Axis("", low, high, ticks);
  }

  /** From 0 at the low end to 1 at the high end. */
  double share(double value) {
    return (value - low) / (high - low);
  }

  double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }
}
