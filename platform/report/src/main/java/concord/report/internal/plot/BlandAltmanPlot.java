package concord.report.internal.plot;

import concord.agreement.Agreement;
import concord.agreement.Limits;
import concord.agreement.Pairs;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Scatter;
import concord.report.internal.document.Rounding;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/** Each pair's difference against its mean, with the bias and the limits of agreement. */
public final class BlandAltmanPlot {
  private static final double LABEL_HEIGHT = 15;

  private BlandAltmanPlot() {}

  public static String svg(Agreement agreement, Rounding rounding) {
    Pairs pairs = agreement.pairs();
    Optional<Limits> limits = agreement.headline();
    DoubleSummaryStatistics differences = Scatter.extent(pairs, pairs::difference);
    limits.ifPresent(
        found -> {
          // An interval from very few subjects must not squash the points, so it may leave the
          // plot.
          double reach = (found.loaUpper() - found.loaLower()) / 2;
          differences.accept(Math.max(found.loaLowerCi().low(), found.loaLower() - reach));
          differences.accept(Math.min(found.loaUpperCi().high(), found.loaUpper() + reach));
        });
    Chart chart =
        new Chart(
            "Bland-Altman plot",
            860,
            460,
            135,
            Axis.covering(
                rounding.titled("Mean of test and reference"),
                Scatter.extent(pairs, pairs::mean),
                8),
            Axis.covering(rounding.titled("Test − reference"), differences, 7));
    Scatter.draw(chart, pairs, pairs::mean, pairs::difference);
    limits.ifPresent(found -> drawLevels(chart, found, rounding));
    return chart.svg();
  }

  private static void drawLevels(Chart chart, Limits limits, Rounding rounding) {
    chart.whisker(limits.loaLowerCi(), 0);
    chart.whisker(limits.biasCi(), 1);
    chart.whisker(limits.loaUpperCi(), 0);
    double middle = chart.y(limits.bias());
    chart.level(limits.bias(), false, "Bias " + rounding.number(limits.bias()), middle);
    chart.level(
        limits.loaUpper(),
        true,
        "Upper " + rounding.number(limits.loaUpper()),
        Math.min(chart.y(limits.loaUpper()), middle - LABEL_HEIGHT));
    chart.level(
        limits.loaLower(),
        true,
        "Lower " + rounding.number(limits.loaLower()),
        Math.max(chart.y(limits.loaLower()), middle + LABEL_HEIGHT));
  }
}
