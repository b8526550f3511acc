package concord.analysis.internal.series;

import concord.api.Quality;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The least and the greatest value of each 15 s of a channel. A whole day is drawn from these,
 * since reading all of its values takes seconds and shows no more.
 */
public final class Outline {
  /** From this length on, one pixel of a plot covers two slices. */
  public static final Duration MIN_SPAN = Duration.ofHours(10);

  private static final long SLICE_MICROS = 15_000_000;

  private final List<Point> kept = new ArrayList<>();
  private final List<Point> slice = new ArrayList<>();

  /**
   * The least and the greatest of the good points in time order, or the first point if none is
   * good.
   */
  public static List<Point> extremes(List<Point> points) {
    Point low = null;
    Point high = null;
    for (Point point : points) {
      if (point.quality() == Quality.GOOD) {
        low = low == null || point.value() < low.value() ? point : low;
        high = high == null || point.value() > high.value() ? point : high;
      }
    }
    if (low == null || high == null || low.equals(high)) {
      return List.of(low == null ? points.get(0) : low);
    }
    return low.timeMicros() <= high.timeMicros() ? List.of(low, high) : List.of(high, low);
  }

  public void add(Point point) {
    if (!slice.isEmpty() && sliceOf(slice.get(0)) != sliceOf(point)) {
      endSlice();
    }
    slice.add(point);
  }

  public List<Point> points() {
    if (!slice.isEmpty()) {
      endSlice();
    }
    return List.copyOf(kept);
  }

  private void endSlice() {
    kept.addAll(extremes(slice));
    slice.clear();
  }

  private static long sliceOf(Point point) {
    return Math.floorDiv(point.timeMicros(), SLICE_MICROS);
  }
}
