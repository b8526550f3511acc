package concord.report.internal.plot;

import concord.agreement.Agreement;
import concord.agreement.Limits;
import concord.agreement.Pairs;
import concord.agreement.SlopingLimits;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Scatter;
import concord.report.internal.chart.Stroke;
import concord.report.internal.content.Part;
import concord.report.internal.document.Figure;
import concord.report.internal.document.Rounding;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Each pair's difference or ratio against its mean, with limits of agreement. */
public final class BlandAltmanPlots {
  private static final double LABEL_HEIGHT = 15;

  private final PlottedPairs plotted;
  private final Part part;

  public BlandAltmanPlots(PlottedPairs plotted) {
    this.plotted = plotted;
    this.part = plotted.part();
  }

  /** Of the headline's pairs. */
  public Figure differences() {
    Agreement agreement = part.findings().headline().agreement();
    Pairs pairs = agreement.pairs();
    DoubleSummaryStatistics differences = Scatter.extent(pairs.size(), pairs::difference);
    agreement
        .headline()
        .ifPresent(
            limits -> {
              // An interval from very few subjects must not squash the points, so it may leave the
              // plot.
              double reach = (limits.loaUpper() - limits.loaLower()) / 2;
              differences.accept(Math.max(limits.loaLowerCi().low(), limits.loaLower() - reach));
              differences.accept(Math.min(limits.loaUpperCi().high(), limits.loaUpper() + reach));
            });
    Chart chart =
        new Chart(
            "Bland-Altman plot",
            PlottedPairs.WIDE,
            400,
            135,
            means(pairs, 8),
            Axis.covering(part.errorTitle(), differences, 7));
    plotted.draw(chart, pairs, pairs::mean, pairs::difference);
    agreement.headline().ifPresent(limits -> drawLimits(chart, limits));
    return plotted.figure(
        "bland-altman",
        chart.svg(),
        "Bland-Altman plot of "
            + part.heading()
            + ". An interval has no cap where it leaves the plot."
            + PlottedPairs.LARGER_DOTS);
  }

  public Optional<Figure> ratios() {
    Pairs pairs = part.evidence().pairs();
    IntToDoubleFunction ratio = pair -> pairs.test(pair) / pairs.reference(pair);
    return part.findings()
        .agreement()
        .ratioLimits()
        .map(
            limits -> {
              Chart chart =
                  narrow(
                      "Ratios",
                      part.about("ratio, test ÷ reference"),
                      ratio,
                      DoubleStream.of(limits.loaLower(), limits.loaUpper()));
              chart.straight(limits.bias(), 0, Stroke.ESTIMATE, "Geometric mean");
              chart.straight(limits.loaLower(), 0, Stroke.LIMIT, "95 % limits");
              chart.straight(limits.loaUpper(), 0, Stroke.LIMIT, "95 % limits");
              return plotted.figure(
                  "ratio-limits",
                  chart.svg(),
                  "Limits of the ratio, which suit an error that grows in proportion to the value.");
            });
  }

  public Optional<Figure> slopingLimits() {
    Pairs pairs = part.evidence().pairs();
    DoubleSummaryStatistics means = Scatter.extent(pairs.size(), pairs::mean);
    return part.findings()
        .agreement()
        .slopingLimits()
        .map(
            limits -> {
              List<SlopingLimits.Line> both = List.of(limits.loaLower(), limits.loaUpper());
              Chart chart =
                  narrow(
                      "Sloping limits",
                      part.errorTitle(),
                      pairs::difference,
                      both.stream()
                          .flatMapToDouble(
                              line ->
                                  DoubleStream.of(
                                      line.at(means.getMin()), line.at(means.getMax()))));
              chart.straight(
                  limits.bias().intercept(), limits.bias().slope(), Stroke.ESTIMATE, "Bias");
              both.forEach(
                  line ->
                      chart.straight(line.intercept(), line.slope(), Stroke.LIMIT, "95 % limits"));
              return plotted.figure(
                  "sloping-limits",
                  chart.svg(),
                  "Sloping limits, in which the bias and the SD are each a straight line in the mean.");
            });
  }

  private Chart narrow(
      String description, String title, IntToDoubleFunction up, DoubleStream alsoShown) {
    Pairs pairs = part.evidence().pairs();
    DoubleSummaryStatistics values = Scatter.extent(pairs.size(), up);
    alsoShown.forEach(values);
    Chart chart =
        new Chart(
            description,
            PlottedPairs.NARROW,
            340,
            PlottedPairs.MARGIN,
            means(pairs, 5),
            Axis.covering(title, values, 5));
    plotted.draw(chart, pairs, pairs::mean, up);
    return chart;
  }

  private Axis means(Pairs pairs, int ticks) {
    return Axis.covering(
        part.rounding().titled(part.about("mean of test and reference")),
        Scatter.extent(pairs.size(), pairs::mean),
        ticks);
  }

  private void drawLimits(Chart chart, Limits limits) {
    Rounding rounding = part.rounding();
    PlottedPairs.drawLevels(chart, limits);
    chart.whisker(limits.loaLowerCi(), 0);
    chart.whisker(limits.biasCi(), 1);
    chart.whisker(limits.loaUpperCi(), 0);
    double middle = chart.y(limits.bias());
    chart.sideLabel("Bias " + rounding.number(limits.bias()), middle);
    chart.sideLabel(
        "Upper " + rounding.number(limits.loaUpper()),
        Math.min(chart.y(limits.loaUpper()), middle - LABEL_HEIGHT));
    chart.sideLabel(
        "Lower " + rounding.number(limits.loaLower()),
        Math.max(chart.y(limits.loaLower()), middle + LABEL_HEIGHT));
  }
}
