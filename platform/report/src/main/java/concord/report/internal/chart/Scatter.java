package concord.report.internal.chart;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Points to draw. Those that fall on one spot, as whole numbers often do, make one larger dot. */
public record Scatter(int size, IntToDoubleFunction across, IntToDoubleFunction up) {
  /**
   * There is at most one dot for so many square pixels, which keeps the file small and the browser
   * quick.
   */
  private static final int PIXELS_FOR_A_DOT = 90;

  public static DoubleSummaryStatistics extent(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).summaryStatistics();
  }

  /** Draws the chosen points, and adds them to the legend. */
  public void draw(Chart chart, IntPredicate chosen, Marker marker, String colour, String meaning) {
    int[] points = IntStream.range(0, size).filter(chosen).toArray();
    if (points.length == 0) {
      return;
    }
    int columns = chart.width() + 2;
    double cell = 1;
    int[] counts = count(chart, points, columns, cell);
    while (IntStream.of(counts).filter(count -> count > 0).count() * PIXELS_FOR_A_DOT
        > counts.length) {
      cell *= 1.5;
      counts = count(chart, points, columns, cell);
    }
    int most = IntStream.of(counts).max().orElseThrow();
    double smallest =
        marker == Marker.OUTLIER
            ? 3.2
            : cell > 1 ? 1.2 : size < 300 && chart.width() > 300 ? 3.2 : 2.3;
    double growth = marker == Marker.OUTLIER ? 0 : cell > 1 ? 0.6 * cell : 4;
    for (int spot = 0; spot < counts.length; spot++) {
      if (counts[spot] > 0) {
        int row = spot / columns;
        chart.marker(
            marker,
            (spot % columns) * cell,
            row * cell,
            smallest + growth * Math.sqrt((counts[spot] - 1.0) / Math.max(8, most)),
            colour);
      }
    }
    chart.legend().marker(meaning, marker, colour);
  }

  public void draw(Chart chart, String colour, String meaning) {
    draw(chart, point -> true, Marker.DOT, colour, meaning);
  }

  /** How many points fall in each cell, row by row. */
  private int[] count(Chart chart, int[] points, int columns, double cell) {
    int[] counts = new int[columns * (chart.height() + 2)];
    for (int point : points) {
      counts[
          (int)
              (Math.round(chart.y(up.applyAsDouble(point)) / cell) * columns
                  + Math.round(chart.x(across.applyAsDouble(point)) / cell))]++;
    }
    return counts;
  }
}
