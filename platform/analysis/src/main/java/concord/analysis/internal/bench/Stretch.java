package concord.analysis.internal.bench;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import java.util.List;
import java.util.Optional;

/**
 * The time from one change of gas to the next.
 *
 * @param level NaN if it is not known
 */
record Stretch(long fromMicros, long toMicros, double level) {
  private static final int MIN_VALUES = 3;

  /** The last quarter, by when a sensor should have settled. Empty with too few values. */
  Optional<List<Point>> tail(Track track) {
    List<Point> all = track.between(fromMicros, toMicros);
    return all.size() < 2 * MIN_VALUES
        ? Optional.empty()
        : Optional.of(all.subList(all.size() - Math.max(MIN_VALUES, all.size() / 4), all.size()));
  }
}
