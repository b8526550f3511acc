package concord.analysis.internal.series;

import concord.api.Quality;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Tracks from formulas. */
public final class Tracks {
  private Tracks() {}

  /** A value of NaN is no sample. */
  public static Track every(
      double stepSeconds,
      double fromSeconds,
      double toSeconds,
      double periodSeconds,
      DoubleUnaryOperator value) {
    return new Track(
        DoubleStream.iterate(
                fromSeconds, seconds -> seconds < toSeconds, seconds -> seconds + stepSeconds)
            .mapToObj(
                seconds ->
                    new Point(
                        Math.round(seconds * 1e3),
                        Math.round(seconds * 1e6),
                        value.applyAsDouble(seconds),
                        Quality.GOOD,
                        Math.round(periodSeconds * 1e6),
                        ""))
            .filter(point -> !Double.isNaN(point.value()))
            .toList());
  }

  public static Track eachSecond(int seconds, DoubleUnaryOperator value) {
    return every(1, 0, seconds, 0, value);
  }
}
