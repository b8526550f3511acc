package concord.analysis.internal.review;

import concord.analysis.internal.series.Outline;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.api.Quantity;
import concord.common.internal.text.Format;
import java.util.ArrayList;
import java.util.List;

/**
 * A channel over a span, thinned to what a screen can show. NaN marks a gap.
 *
 * @param seconds since the recording's start
 * @param doubted the values that are not good but have a number, where {@code values} has none
 */
public record ThinnedTrace(
    String channel,
    String label,
    String unit,
    List<Double> seconds,
    List<Double> values,
    List<Double> doubted) {
  /** Keeps the least and the greatest of each slice, so that no spike or dip is thinned away. */
  static ThinnedTrace of(
      String name,
      Quantity quantity,
      Track track,
      long zeroMicros,
      long fromMicros,
      long toMicros,
      int slices) {
    ThinnedTrace trace =
        new ThinnedTrace(
            name,
            quantity.label(),
            Format.unit(quantity.unit()),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    long width = Math.max(1, (toMicros - fromMicros) / slices);
    List<Point> points =
        track.between(
            fromMicros - track.longestStepMicros(), toMicros + track.longestStepMicros() + 1);
    for (int first = 0, end; first < points.size(); first = end) {
      long slice = Math.floorDiv(points.get(first).timeMicros(), width);
      end = first + 1;
      while (end < points.size() && Math.floorDiv(points.get(end).timeMicros(), width) == slice) {
        end++;
      }
      if (first > 0
          && points.get(first).timeMicros() - points.get(first - 1).timeMicros()
              > Math.max(width, track.longestStepMicros())) {
        trace.add(
            new Point(0, points.get(first - 1).timeMicros() + 1, Double.NaN, Quality.MISSING),
            zeroMicros);
      }
      Outline.extremes(points.subList(first, end)).forEach(point -> trace.add(point, zeroMicros));
    }
    return trace;
  }

  private void add(Point point, long zeroMicros) {
    seconds.add((point.timeMicros() - zeroMicros) / 1e6);
    values.add(point.quality() == Quality.GOOD ? point.value() : Double.NaN);
    doubted.add(point.quality() == Quality.GOOD ? Double.NaN : point.value());
  }
}
