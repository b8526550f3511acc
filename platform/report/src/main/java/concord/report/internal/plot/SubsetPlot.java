package concord.report.internal.plot;

import concord.agreement.Interval;
import concord.agreement.Subset;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.document.Rounding;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The bias of each range or subgroup, with its interval. */
public final class SubsetPlot {
  private SubsetPlot() {}

  public static String svg(String title, Map<String, Subset> subsets, Rounding rounding) {
    DoubleSummaryStatistics values = DoubleStream.of(0).summaryStatistics();
    double reach = 2 * subsets.values().stream().mapToDouble(Subset::arms).max().orElse(0);
    for (Subset subset : subsets.values()) {
      Interval interval =
          Objects.requireNonNullElse(subset.biasCi(), new Interval(subset.bias(), subset.bias()));
      values.accept(Math.max(interval.low(), subset.bias() - reach));
      values.accept(Math.min(interval.high(), subset.bias() + reach));
    }
    Chart chart =
        new Chart(
            "Bias by " + title,
            860,
            220,
            14,
            Axis.ofNames(title, List.copyOf(subsets.keySet())),
            Axis.covering(rounding.titled("Bias"), values, 4));
    chart.straight(0, 0, Chart.MUTED, true);
    int place = 0;
    for (Subset subset : subsets.values()) {
      double x = chart.x(place++);
      Optional.ofNullable(subset.biasCi()).ifPresent(interval -> chart.bar(x, interval));
      chart.dot(x, chart.y(subset.bias()), 5, Chart.COLOURS.get(0));
    }
    return chart.svg();
  }
}
