package concord.report.internal.plot;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quantity;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Svg;
import concord.study.internal.event.Mark;
import concord.study.internal.state.Phase;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.ToDoubleFunction;

/**
 * Channels of one recording over time, with its phases and marks. A line breaks where usable values
 * do.
 */
public final class TrendPlot {
  private static final int MAX_LABEL_CHARACTERS = 24;

  private final long startMicros;
  private final double microsPerUnit;
  private final Axis time;
  private final int width;

  /** A channel's usable values, and how to draw them. */
  public record Line(String name, Track track, String colour, double strokeWidth) {}

  /** A time axis that covers the lines. */
  public TrendPlot(List<Line> lines, boolean wide) {
    LongSummaryStatistics times =
        lines.stream()
            .flatMap(line -> line.track().points().stream())
            .mapToLong(Point::timeMicros)
            .summaryStatistics();
    double seconds =
        times.getCount() == 0 ? 1 : Math.max(1, (times.getMax() - times.getMin()) / 1e6);
    int unitSeconds = seconds < 180 ? 1 : seconds < 3 * 3600 ? 60 : 3600;
    startMicros = times.getCount() == 0 ? 0 : times.getMin();
    microsPerUnit = unitSeconds * 1e6;
    time =
        Axis.exactly(
            "Time (" + (unitSeconds == 1 ? "s" : unitSeconds == 60 ? "min" : "h") + ")",
            0,
            seconds / unitSeconds,
            6);
    width = wide ? 860 : 430;
  }

  /** Where the time axis begins. */
  Instant start() {
    return Durations.ofEpochMicros(startMicros);
  }

  public Chart chart(Quantity quantity, List<Line> lines, List<Phase> phases, List<Mark> marks) {
    DoubleSummaryStatistics values =
        lines.stream()
            .flatMap(line -> line.track().points().stream())
            .mapToDouble(Point::value)
            .summaryStatistics();
    if (!phases.isEmpty() && values.getCount() > 0) {
      values.accept(values.getMax() + 0.08 * (values.getMax() - values.getMin()));
    }
    Chart chart =
        new Chart(
            "Trend of " + quantity.label(),
            width,
            width > 500 ? 260 : 230,
            14,
            time,
            Axis.covering(Format.titled(quantity.label(), quantity.unit()), values, 5));
    for (int at = 0; at < phases.size(); at++) {
      chart.phase(
          place(phases.get(at).from()),
          place(phases.get(at).to()),
          at % 2 == 1,
          phases.get(at).name());
    }
    marks.stream()
        .filter(mark -> mark.kind() != Mark.Kind.PHASE && mark.kind() != Mark.Kind.END)
        .sorted(Comparator.comparing(Mark::time))
        .forEach(
            mark ->
                chart.flag(
                    place(mark.time()),
                    mark.text().length() > MAX_LABEL_CHARACTERS
                        ? mark.text().substring(0, MAX_LABEL_CHARACTERS - 1) + "…"
                        : mark.text()));
    for (Line line : lines) {
      chart.path(path(chart, line), line.colour(), line.strokeWidth());
      chart.legend().line(line.name(), line.colour(), line.strokeWidth());
    }
    return chart;
  }

  /** On the time axis. */
  public double place(Instant instant) {
    return (Durations.epochMicros(instant) - startMicros) / microsPerUnit;
  }

  /**
   * Within one column of pixels only the extremes can be seen, so only they are drawn. A thick line
   * is drawn as dots.
   */
  private CharSequence path(Chart chart, Line line) {
    ToDoubleFunction<Point> x =
        point -> chart.x((point.timeMicros() - startMicros) / microsPerUnit);
    StringBuilder path = new StringBuilder();
    for (List<Point> stretch : line.track().unbroken()) {
      boolean joined = false;
      for (int from = 0, to = 1; from < stretch.size(); from = to++) {
        long column = Math.round(x.applyAsDouble(stretch.get(from)));
        while (to < stretch.size() && Math.round(x.applyAsDouble(stretch.get(to))) == column) {
          to++;
        }
        for (Point point : extremes(stretch.subList(from, to))) {
          String place = Svg.point(x.applyAsDouble(point), chart.y(point.value()));
          path.append(joined ? "L" + place : "M" + place + "h0");
          joined = line.strokeWidth() < 4;
        }
      }
    }
    return path;
  }

  private static List<Point> extremes(List<Point> points) {
    Point low = Collections.min(points, Comparator.comparingDouble(Point::value));
    Point high = Collections.max(points, Comparator.comparingDouble(Point::value));
    return low.value() == high.value()
        ? List.of(low)
        : low.timeMicros() <= high.timeMicros() ? List.of(low, high) : List.of(high, low);
  }
}
