package concord.app.internal.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import concord.agreement.Agreement;
import concord.agreement.Limits;
import concord.agreement.Pairs;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Each pair's difference against its mean, with the bias and the limits of agreement. */
final class BlandAltmanPlot {
  /** Keeps the file small and the browser quick however many pairs there are. */
  private static final int MOST_DOTS = 6000;

  private static final double LABEL_HEIGHT = 15;

  private final Pairs pairs;
  private final Chart chart;
  private final boolean bySubject;

  private record Cell(long column, long row, int colour) {}

  private BlandAltmanPlot(Pairs pairs, Chart chart) {
    this.pairs = pairs;
    this.chart = chart;
    int subjects = pairs.subjects().size();
    this.bySubject =
        subjects > 1 && subjects <= Chart.COLOURS.size() && chart.hasRoomFor(pairs.subjects());
  }

  static String svg(Agreement agreement, Figures figures) {
    Pairs pairs = agreement.pairs();
    Optional<Limits> limits = agreement.headline();
    DoubleSummaryStatistics differences =
        IntStream.range(0, pairs.size()).mapToDouble(pairs::difference).summaryStatistics();
    limits.ifPresent(
        found -> DoubleStream.of(found.loaLower(), found.loaUpper()).forEach(differences));
    Axis across =
        Axis.covering(
            figures.titled("Mean of test and reference"),
            IntStream.range(0, pairs.size())
                .mapToDouble(pair -> mean(pairs, pair))
                .summaryStatistics(),
            8);
    Chart chart =
        new Chart(
            "Bland-Altman plot",
            860,
            460,
            135,
            across,
            Axis.covering(figures.titled("Test − reference"), differences, 7));
    BlandAltmanPlot plot = new BlandAltmanPlot(pairs, chart);

    plot.drawDots();
    limits.ifPresent(found -> plot.drawLevels(found, figures));
    return chart.svg();
  }

  private void drawLevels(Limits limits, Figures figures) {
    chart.whisker(limits.loaLowerCi(), 0);
    chart.whisker(limits.biasCi(), 1);
    chart.whisker(limits.loaUpperCi(), 0);
    double middle = chart.y(limits.bias());
    chart.level(limits.bias(), false, "Bias " + figures.number(limits.bias()), middle);
    chart.level(
        limits.loaUpper(),
        true,
        "Upper " + figures.number(limits.loaUpper()),
        Math.min(chart.y(limits.loaUpper()), middle - LABEL_HEIGHT));
    chart.level(
        limits.loaLower(),
        true,
        "Lower " + figures.number(limits.loaLower()),
        Math.max(chart.y(limits.loaLower()), middle + LABEL_HEIGHT));
  }

  /** Pairs that fall on one spot, as whole numbers often do, make one larger dot. */
  private void drawDots() {
    double cellSize = 1;
    Map<Cell, Long> counts = count(cellSize);
    while (counts.size() > MOST_DOTS) {
      cellSize *= 1.6;
      counts = count(cellSize);
    }
    double most = Math.max(8, Collections.max(counts.values()));
    double smallest = pairs.size() < 200 ? 3.5 : 2;
    double size = cellSize;
    counts.entrySet().stream()
        .sorted(Map.Entry.<Cell, Long>comparingByValue().reversed())
        .forEach(
            dot -> {
              Cell cell = dot.getKey();
              double radius = smallest + 5 * Math.sqrt((dot.getValue() - 1) / most);
              chart.dot(
                  cell.column() * size,
                  cell.row() * size,
                  radius,
                  Chart.COLOURS.get(cell.colour()));
            });
    for (int subject = 0; bySubject && subject < pairs.subjects().size(); subject++) {
      chart.legend(pairs.subjects().get(subject), Chart.COLOURS.get(subject), 8);
    }
  }

  private Map<Cell, Long> count(double cellSize) {
    return IntStream.range(0, pairs.size())
        .mapToObj(
            pair ->
                new Cell(
                    Math.round(chart.x(mean(pairs, pair)) / cellSize),
                    Math.round(chart.y(pairs.difference(pair)) / cellSize),
                    bySubject ? pairs.subject(pair) : 0))
        .collect(groupingBy(cell -> cell, LinkedHashMap::new, counting()));
  }

  private static double mean(Pairs pairs, int pair) {
    return (pairs.test(pair) + pairs.reference(pair)) / 2;
  }
}
