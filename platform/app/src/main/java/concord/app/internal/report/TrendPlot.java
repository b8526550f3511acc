package concord.app.internal.report;

import concord.api.Quality;
import concord.core.internal.align.CompareRequest;
import concord.core.internal.align.Comparison;
import concord.core.internal.align.PairedSitting;
import concord.core.internal.store.Candidate;
import concord.core.internal.store.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The test and the reference of one sitting over time. A line breaks where usable values do. */
final class TrendPlot {
  private static final String TEST_COLOUR = Chart.COLOURS.get(1);
  private static final String REFERENCE_COLOUR = Chart.COLOURS.get(0);

  /** A step this many times the usual one is a gap. */
  private static final double GAP = 2.5;

  private final Chart chart;
  private final Quality worstQuality;
  private final long startMicros;
  private final double microsPerUnit;

  private TrendPlot(Chart chart, Quality worstQuality, long startMicros, double microsPerUnit) {
    this.chart = chart;
    this.worstQuality = worstQuality;
    this.startMicros = startMicros;
    this.microsPerUnit = microsPerUnit;
  }

  static String svg(PairedSitting sitting, Comparison comparison, Figures figures, boolean wide) {
    CompareRequest request = comparison.request();
    long lagMicros = request.lag().toNanos() / 1000;
    List<Point> tests =
        sitting.candidates().stream()
            .map(Candidate::test)
            .map(
                test ->
                    new Point(
                        test.id(), test.timeMicros() - lagMicros, test.value(), test.quality()))
            .toList();
    List<Point> all = Stream.concat(tests.stream(), sitting.references().stream()).toList();
    LongSummaryStatistics times = all.stream().mapToLong(Point::timeMicros).summaryStatistics();
    double seconds = Math.max(1, (times.getMax() - times.getMin()) / 1e6);
    int unitSeconds = seconds < 180 ? 1 : seconds < 3 * 3600 ? 60 : 3600;
    String unit = unitSeconds == 1 ? "s" : unitSeconds == 60 ? "min" : "h";
    DoubleSummaryStatistics values =
        all.stream()
            .filter(point -> point.quality().compareTo(request.worstQuality()) <= 0)
            .mapToDouble(Point::value)
            .summaryStatistics();
    Chart chart =
        new Chart(
            "Trend of " + sitting.sitting().subject(),
            wide ? 860 : 430,
            wide ? 300 : 230,
            14,
            Axis.exactly("Time (" + unit + ")", 0, seconds / unitSeconds, 6),
            Axis.covering(figures.titled(comparison.quantity().label()), values, 5));
    TrendPlot plot =
        new TrendPlot(chart, request.worstQuality(), times.getMin(), unitSeconds * 1e6);
    chart.path(plot.line(sitting.references()), REFERENCE_COLOUR, 2.4);
    chart.path(plot.line(tests), TEST_COLOUR, 1.2);
    chart.legend(request.test(), TEST_COLOUR, 1.2);
    chart.legend(request.reference(), REFERENCE_COLOUR, 2.4);
    return chart.svg();
  }

  /** Within one column of pixels only the extremes can be seen, so only they are drawn. */
  private CharSequence line(List<Point> points) {
    long longestStep = Math.round(GAP * usualStep(points));
    StringBuilder path = new StringBuilder();
    boolean joined = false;
    for (int at = 0; at < points.size(); ) {
      Point first = points.get(at);
      long column = Math.round(x(first));
      joined &= at > 0 && first.timeMicros() - points.get(at - 1).timeMicros() <= longestStep;
      List<Point> usable = new ArrayList<>();
      for (; at < points.size() && Math.round(x(points.get(at))) == column; at++) {
        if (points.get(at).quality().compareTo(worstQuality) <= 0) {
          usable.add(points.get(at));
        }
      }
      for (Point point : extremes(usable)) {
        String place = Chart.point(x(point), chart.y(point.value()));
        // A lone value has no line, so it gets a stub that is long enough to see.
        path.append(joined ? "L" + place : "M" + place + "m-.7 0h1.4");
        joined = true;
      }
      joined &= !usable.isEmpty();
    }
    return path;
  }

  private static List<Point> extremes(List<Point> points) {
    Comparator<Point> byValue = Comparator.comparingDouble(Point::value);
    return Stream.concat(
            points.stream().min(byValue).stream(), points.stream().max(byValue).stream())
        .distinct()
        .sorted(Comparator.comparingLong(Point::timeMicros))
        .toList();
  }

  private static long usualStep(List<Point> points) {
    long[] steps =
        IntStream.range(1, points.size())
            .mapToLong(at -> points.get(at).timeMicros() - points.get(at - 1).timeMicros())
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps.length == 0 ? 0 : steps[steps.length / 2];
  }

  private double x(Point point) {
    return chart.x((point.timeMicros() - startMicros) / microsPerUnit);
  }
}
