package concord.report.internal.plot;

import concord.agreement.Interval;
import concord.agreement.Subset;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.Pigmentation;
import concord.analysis.internal.statistics.StandardAttribute;
import concord.analysis.internal.statistics.Subgroups;
import concord.common.internal.text.Format;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Marker;
import concord.report.internal.chart.Scatter;
import concord.report.internal.chart.Stroke;
import concord.report.internal.chart.Svg;
import concord.report.internal.content.Part;
import concord.report.internal.document.Figure;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The bias of each range, subgroup or subject. */
public final class BiasPlots {
  private static final double PLOT_WIDTH = 770;

  private final PlottedPairs plotted;
  private final Part part;

  public BiasPlots(PlottedPairs plotted) {
    this.plotted = plotted;
    this.part = plotted.part();
  }

  public Figure byRange() {
    Map<String, Subset> ranges = new LinkedHashMap<>();
    part.findings().ranges().forEach(range -> ranges.put(range.label(), range.subset()));
    return ofSubsets(
        "ranges",
        part.referenceTitle(),
        ranges,
        "Bias of " + part.test().label() + " in each range of the reference.");
  }

  public Figure byGroup(Subgroups groups) {
    return ofSubsets(
        "by-" + groups.attribute(),
        StandardAttribute.label(groups.attribute()),
        groups.groups(),
        "Bias of " + part.test().label() + " in each group of " + groups.attribute() + ".");
  }

  /**
   * Each subject's bias over the headline's range, against their individual typology angle. Empty
   * if none has one.
   */
  public Optional<Figure> byIta() {
    List<Pigmentation.SubjectBias> subjects =
        Pigmentation.ofEachSubject(part.findings().headline().evidence());
    if (subjects.isEmpty()) {
      return Optional.empty();
    }
    Scatter scatter =
        new Scatter(
            subjects.size(), at -> subjects.get(at).itaDegrees(), at -> subjects.get(at).bias());
    DoubleSummaryStatistics biases = Scatter.extent(scatter.size(), scatter.up());
    biases.accept(0);
    Chart chart =
        chart(
            "Bias against ITA",
            Axis.covering(
                "Individual typology angle (°); darker skin is to the left",
                Scatter.extent(scatter.size(), scatter.across()),
                8),
            biases);
    scatter.draw(chart, part.test().colour(), part.test().label() + ", one subject");
    return Optional.of(
        plotted.figure(
            "bias-by-ita",
            chart.svg(),
            "Each subject's bias with "
                + part.test().label()
                + " against their individual typology angle (ITA).",
            Optional.of(
                    Figure.Data.of(
                        List.of("subject", "ita", part.rounding().titled("bias")),
                        subjects.stream()
                            .filter(one -> plotted.lists(one.subject()))
                            .map(
                                one ->
                                    List.of(
                                        one.subject(),
                                        Format.plain(one.itaDegrees()),
                                        Format.digits(one.bias(), 10)))
                            .toList()))
                .filter(data -> data.size() > 0)));
  }

  private Figure ofSubsets(String name, String title, Map<String, Subset> subsets, String caption) {
    DoubleSummaryStatistics values = DoubleStream.of(0).summaryStatistics();
    double reach = 2 * subsets.values().stream().mapToDouble(Subset::arms).max().orElse(0);
    for (Subset subset : subsets.values()) {
      Interval interval =
          part.intervalOf(subset).orElse(new Interval(subset.bias(), subset.bias()));
      values.accept(Math.max(interval.low(), subset.bias() - reach));
      values.accept(Math.min(interval.high(), subset.bias() + reach));
    }
    Chart chart =
        chart(
            "Bias by " + title,
            Axis.ofNames(
                title,
                subsets.keySet().stream()
                    .map(
                        group ->
                            Svg.shortened(Grouping.inWords(group), PLOT_WIDTH / subsets.size()))
                    .toList()),
            values);
    int place = 0;
    for (Subset subset : subsets.values()) {
      double x = chart.x(place++);
      part.intervalOf(subset).ifPresent(interval -> chart.bar(x, interval));
      chart.marker(Marker.DOT, x, chart.y(subset.bias()), 5, part.test().colour());
    }
    chart.legend().marker(part.test().label(), Marker.DOT, part.test().colour());
    return plotted.figure(name, chart.svg(), caption, Optional.of(table(subsets)));
  }

  private Chart chart(String description, Axis across, DoubleSummaryStatistics biases) {
    Chart chart =
        new Chart(
            description,
            PlottedPairs.WIDE,
            220,
            PlottedPairs.MARGIN,
            across,
            Axis.covering(part.rounding().titled(part.about("bias")), biases, 4));
    chart.straight(0, 0, Stroke.GUIDE, "No bias");
    return chart;
  }

  private Figure.Data table(Map<String, Subset> subsets) {
    List<List<String>> rows = new ArrayList<>();
    subsets.forEach(
        (name, subset) -> {
          Interval interval = part.intervalOf(subset).orElse(null);
          rows.add(
              List.of(
                  name,
                  String.valueOf(subset.n()),
                  String.valueOf(subset.subjects()),
                  Format.digits(subset.bias(), 10),
                  interval == null ? "" : Format.digits(interval.low(), 10),
                  interval == null ? "" : Format.digits(interval.high(), 10)));
        });
    return Figure.Data.of(
        List.of("group", "pairs", "subjects", part.rounding().titled("bias"), "ci_low", "ci_high"),
        rows);
  }
}
