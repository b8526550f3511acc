package concord.analysis.internal.series;

import concord.api.Quality;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One channel's points in time order, with their usual interval, by which a gap is recognised. */
public final class Track {
  /** A step of more than this many usual ones is a gap. One lost sample is not. */
  private static final double GAP = 2.5;

  private final List<Point> points;
  private final long usualStepMicros;

  public Track(List<Point> points) {
    this(points, medianStep(points));
  }

  private Track(List<Point> points, long usualStepMicros) {
    this.points = points;
    this.usualStepMicros = usualStepMicros;
  }

  public List<Point> points() {
    return points;
  }

  /** 0 with fewer than two times. */
  public long usualStepMicros() {
    return usualStepMicros;
  }

  public long longestStepMicros() {
    return Math.round(GAP * usualStepMicros);
  }

  /** The points of this quality or better. Those left out make gaps. */
  public Track usable(Quality worst) {
    return new Track(
        points.stream().filter(point -> point.isAtLeast(worst)).toList(), usualStepMicros);
  }

  /** From one time up to, and not including, another. */
  public List<Point> between(long fromMicros, long toMicros) {
    int from = firstFrom(fromMicros);
    return points.subList(from, Math.max(from, firstFrom(toMicros)));
  }

  /** The same as a track. */
  public Track part(long fromMicros, long toMicros) {
    return new Track(between(fromMicros, toMicros), usualStepMicros);
  }

  public Track earlierBy(long micros) {
    return micros == 0 ? this : map(point -> point.at(point.timeMicros() - micros));
  }

  /** The stretches that no gap breaks. */
  public List<List<Point>> unbroken() {
    List<List<Point>> stretches = new ArrayList<>();
    for (int from = 0, to = 1; from < points.size(); from = to++) {
      while (to < points.size()
          && points.get(to).timeMicros() - points.get(to - 1).timeMicros() <= longestStepMicros()) {
        to++;
      }
      stretches.add(points.subList(from, to));
    }
    return stretches;
  }

  public Track map(UnaryOperator<Point> change) {
    return new Track(points.stream().map(change).toList(), usualStepMicros);
  }

  private int firstFrom(long micros) {
    int low = 0;
    for (int high = points.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (points.get(middle).timeMicros() < micros) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static long medianStep(List<Point> points) {
    long[] steps =
        IntStream.range(1, points.size())
            .mapToLong(at -> points.get(at).timeMicros() - points.get(at - 1).timeMicros())
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
  }
}
