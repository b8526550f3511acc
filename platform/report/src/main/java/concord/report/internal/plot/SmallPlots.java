package concord.report.internal.plot;

import concord.agreement.Agreement;
import concord.agreement.Pairs;
import concord.agreement.TrendConcordance;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.statistics.Evidence;
import concord.api.Quantity;
import concord.common.internal.text.Format;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Scatter;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The small plots that a report shows in two columns. */
public final class SmallPlots {
  private static final int WIDTH = 430;
  private static final int HEIGHT = 400;

  private SmallPlots() {}

  /** Test against reference, with the line of identity where they have one unit. */
  public static String regression(Outcome outcome) {
    Agreement agreement = outcome.findings().agreement();
    Evidence evidence = outcome.findings().evidence();
    Pairs pairs = agreement.pairs();
    DoubleSummaryStatistics references = Scatter.extent(pairs, pairs::reference);
    DoubleSummaryStatistics tests = Scatter.extent(pairs, pairs::test);
    if (agreement.hasSameUnit()) {
      references.combine(tests);
      tests.combine(references);
    }
    Chart chart =
        new Chart(
            "Regression",
            WIDTH,
            HEIGHT,
            14,
            Axis.covering(titled(outcome.reference(), evidence.reference()), references, 5),
            Axis.covering(titled(outcome.test(), evidence.test()), tests, 5));
    Scatter.draw(chart.withoutRoomForAKey(), pairs, pairs::reference, pairs::test);
    if (agreement.hasSameUnit()) {
      chart.straight(0, 1, Chart.MUTED, true);
      chart.legend("Identity", Chart.MUTED, 1);
    }
    agreement
        .passingBablok()
        .ifPresentOrElse(
            line -> fitted(chart, "Passing-Bablok", line.intercept(), line.slope()),
            () ->
                agreement
                    .leastSquares()
                    .ifPresent(
                        line -> fitted(chart, "Least squares", line.intercept(), line.slope())));
    return chart.svg();
  }

  public static String fourQuadrants(Evidence evidence, TrendConcordance trend) {
    Pairs changes = evidence.changes();
    ToDoubleFunction<IntToDoubleFunction> reach =
        value -> Scatter.extent(changes, at -> Math.abs(value.applyAsDouble(at))).getMax();
    double across = Math.max(trend.zone(), reach.applyAsDouble(changes::reference));
    double up = reach.applyAsDouble(changes::test);
    double both = Math.max(across, up);
    Axis vertical =
        centred(
            Format.titled("Change in the test", evidence.test().unit()),
            evidence.sameUnit() ? both : up);
    Chart chart =
        new Chart(
            "Four-quadrant plot",
            WIDTH,
            HEIGHT,
            14,
            centred(
                Format.titled("Change in the reference", evidence.reference().unit()),
                evidence.sameUnit() ? both : across),
            vertical);
    double height = evidence.sameUnit() ? trend.zone() : vertical.high();
    chart.shade(chart.x(-trend.zone()), chart.y(height), chart.x(trend.zone()), chart.y(-height));
    chart.straight(0, 0, Chart.MUTED, false);
    chart.upright(0, Chart.MUTED, false);
    Scatter.draw(chart, changes, changes::reference, changes::test);
    return chart.svg();
  }

  private static Axis centred(String title, double reach) {
    return Axis.covering(title, DoubleStream.of(-reach, reach).summaryStatistics(), 5);
  }

  private static void fitted(Chart chart, String name, double intercept, double slope) {
    chart.straight(intercept, slope, Chart.INK, false);
    chart.legend(name, Chart.INK, 1.5);
  }

  private static String titled(String name, Quantity quantity) {
    return name.endsWith(")") ? name : Format.titled(name, quantity.unit());
  }
}
