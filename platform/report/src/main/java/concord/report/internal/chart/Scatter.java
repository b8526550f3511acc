package concord.report.internal.chart;

import concord.agreement.Pairs;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Draws pairs as dots, marked by subject. Pairs that fall on one spot, as whole numbers often do,
 * make one larger dot.
 */
public final class Scatter {
  /** Keeps the file small and the browser quick however many pairs there are. */
  private static final int MAX_DOTS = 6000;

  private final Chart chart;
  private final Pairs pairs;
  private final IntToDoubleFunction across;
  private final IntToDoubleFunction up;
  private final int styles;

  private Scatter(Chart chart, Pairs pairs, IntToDoubleFunction across, IntToDoubleFunction up) {
    this.chart = chart;
    this.pairs = pairs;
    this.across = across;
    this.up = up;
    this.styles =
        pairs.hasRepeats() && pairs.subjects().size() <= Chart.STYLES ? pairs.subjects().size() : 1;
  }

  public static DoubleSummaryStatistics extent(Pairs pairs, IntToDoubleFunction value) {
    return IntStream.range(0, pairs.size()).mapToDouble(value).summaryStatistics();
  }

  public static void draw(
      Chart chart, Pairs pairs, IntToDoubleFunction across, IntToDoubleFunction up) {
    new Scatter(chart, pairs, across, up).draw();
  }

  private void draw() {
    double cell = 1;
    Map<Long, Integer> counts = count(cell);
    while (counts.size() > MAX_DOTS) {
      cell *= 1.4;
      counts = count(cell);
    }
    double most = Math.max(8, Collections.max(counts.values()));
    double smallest = pairs.size() < 200 ? 3.5 : cell > 1 ? 1.1 : 2;
    double growth = cell > 1 ? 0.6 * cell : 5;
    for (Map.Entry<Long, Integer> dot :
        counts.entrySet().stream()
            .sorted(
                Map.Entry.<Long, Integer>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .toList()) {
      long key = dot.getKey();
      chart.marker(
          (key >> 32) * cell,
          ((key >> 8) & 0xffff) * cell,
          smallest + growth * Math.sqrt((dot.getValue() - 1) / most),
          (int) (key & 0xff));
    }
    if (styles > 1 && chart.hasRoomFor(pairs.subjects())) {
      IntStream.range(0, styles)
          .forEach(subject -> chart.markerLegend(pairs.subjects().get(subject), subject));
    }
  }

  /** By column, row and style, packed into one number. Gives up once there are too many. */
  private Map<Long, Integer> count(double cell) {
    Map<Long, Integer> counts = new HashMap<>();
    for (int pair = 0; pair < pairs.size() && counts.size() <= MAX_DOTS; pair++) {
      long column = Math.round(chart.x(across.applyAsDouble(pair)) / cell);
      long row = Math.round(chart.y(up.applyAsDouble(pair)) / cell);
      counts.merge(
          (column << 32) | (row << 8) | (styles > 1 ? pairs.subject(pair) : 0), 1, Integer::sum);
    }
    return counts;
  }
}
