package concord.report.internal.plot;

import concord.agreement.Agreement;
import concord.agreement.Pairs;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.statistics.Evidence;
import concord.common.internal.text.Format;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Marker;
import concord.report.internal.chart.Scatter;
import concord.report.internal.chart.Stroke;
import concord.report.internal.content.Part;
import concord.report.internal.document.Figure;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The plots that check what the statistics assume: normal errors, a straight relation, and changes
 * that agree.
 */
public final class CheckPlots {
  private static final int HEIGHT = 340;

  private final PlottedPairs plotted;
  private final Part part;

  public CheckPlots(PlottedPairs plotted) {
    this.plotted = plotted;
    this.part = plotted.part();
  }

  /** The headline's differences against those of a normal distribution. */
  public Optional<Figure> quantiles() {
    Findings.Headline headline = part.findings().headline();
    return headline
        .agreement()
        .headline()
        .map(
            limits -> {
              Pairs pairs = headline.agreement().pairs();
              int size = pairs.size();
              double[] sorted =
                  IntStream.range(0, size).mapToDouble(pairs::difference).sorted().toArray();
              NormalDistribution normal = new NormalDistribution();
              double[] expected =
                  IntStream.range(0, size)
                      .mapToDouble(rank -> normal.inverseCumulativeProbability((rank + 0.5) / size))
                      .toArray();
              Chart chart =
                  chart(
                      "QQ plot",
                      Axis.covering(
                          "Quantile of the standard normal distribution",
                          DoubleStream.of(expected).summaryStatistics(),
                          5),
                      Axis.covering(
                          part.errorTitle(), DoubleStream.of(sorted).summaryStatistics(), 5));
              Scatter scatter = new Scatter(size, rank -> expected[rank], rank -> sorted[rank]);
              IntPredicate outlier = rank -> headline.isOutlying(sorted[rank]);
              scatter.draw(
                  chart, outlier.negate(), Marker.DOT, part.test().colour(), part.test().label());
              scatter.draw(
                  chart, outlier, Marker.OUTLIER, part.test().colour(), PlottedPairs.OUTLIER);
              chart.straight(limits.bias(), limits.sd(), Stroke.ESTIMATE, "Normal errors");
              return plotted.figure(
                  "qq",
                  chart.svg(),
                  "QQ plot of the errors. The limits of agreement assume that they follow the line.",
                  table("normal_quantile", part.rounding().titled("difference"), scatter));
            });
  }

  /** Test against reference, with the line of identity where they have one unit. */
  public Figure regression() {
    Agreement agreement = part.findings().agreement();
    Pairs pairs = agreement.pairs();
    DoubleSummaryStatistics references = Scatter.extent(pairs.size(), pairs::reference);
    DoubleSummaryStatistics tests = Scatter.extent(pairs.size(), pairs::test);
    if (agreement.hasSameUnit()) {
      references.combine(tests);
      tests.combine(references);
    }
    Chart chart =
        chart(
            "Regression",
            Axis.covering(part.referenceTitle(), references, 5),
            Axis.covering(part.testTitle(), tests, 5));
    plotted.draw(chart, pairs, pairs::reference, pairs::test);
    if (agreement.hasSameUnit()) {
      chart.straight(0, 1, Stroke.GUIDE, "Identity");
    }
    agreement
        .passingBablok()
        .ifPresentOrElse(
            line ->
                chart.straight(line.intercept(), line.slope(), Stroke.ESTIMATE, "Passing-Bablok"),
            () ->
                agreement
                    .leastSquares()
                    .ifPresent(
                        line ->
                            chart.straight(
                                line.intercept(), line.slope(), Stroke.ESTIMATE, "Least squares")));
    return plotted.figure("regression", chart.svg(), "Test against reference.");
  }

  public Optional<Figure> fourQuadrants() {
    return part.findings().trend().map(trend -> fourQuadrants(part.evidence(), trend.zone()));
  }

  private Figure fourQuadrants(Evidence evidence, double zone) {
    Pairs changes = evidence.changes();
    ToDoubleFunction<IntToDoubleFunction> reach =
        value -> Scatter.extent(changes.size(), at -> Math.abs(value.applyAsDouble(at))).getMax();
    double across = Math.max(zone, reach.applyAsDouble(changes::reference));
    double up = reach.applyAsDouble(changes::test);
    double both = Math.max(across, up);
    Axis vertical = centred("Change in " + part.testTitle(), evidence.sameUnit() ? both : up);
    Chart chart =
        chart(
            "Four-quadrant plot",
            centred("Change in " + part.referenceTitle(), evidence.sameUnit() ? both : across),
            vertical);
    double height = evidence.sameUnit() ? zone : vertical.high();
    chart.shade(chart.x(-zone), chart.y(height), chart.x(zone), chart.y(-height));
    Scatter scatter = new Scatter(changes.size(), changes::reference, changes::test);
    scatter.draw(chart, part.test().colour(), part.test().label());
    chart.legend().shade("Too small to count");
    chart.straight(0, 0, Stroke.GUIDE, "No change");
    chart.upright(0, Stroke.GUIDE);
    return plotted.figure(
        "four-quadrant",
        chart.svg(),
        "Changes in both methods. They agree in direction at the upper right and the lower left.",
        table(
            Format.titled("reference_change", evidence.reference().unit()),
            Format.titled("test_change", evidence.test().unit()),
            scatter));
  }

  private Optional<Figure.Data> table(String across, String up, Scatter points) {
    return Optional.of(
            new Figure.Data(
                List.of(across, up),
                points.size(),
                row ->
                    List.of(
                        Format.digits(points.across().applyAsDouble(row), 10),
                        Format.digits(points.up().applyAsDouble(row), 10))))
        .filter(any -> plotted.listsEveryone());
  }

  private static Chart chart(String description, Axis across, Axis up) {
    return new Chart(description, PlottedPairs.NARROW, HEIGHT, PlottedPairs.MARGIN, across, up);
  }

  private static Axis centred(String title, double reach) {
    return Axis.covering(title, DoubleStream.of(-reach, reach).summaryStatistics(), 5);
  }
}
