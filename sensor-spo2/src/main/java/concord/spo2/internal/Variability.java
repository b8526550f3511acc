package concord.spo2.internal;

import concord.api.DeviceTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** SDNN and RMSSD of the latest regular beat intervals, every ten seconds. */
final class Variability {
  private static final int EVERY_SECONDS = 10;

  /** Of the span: with less there is no result, and below the second a questionable one. */
  private static final double LEAST_COVER = 0.5;

  private static final double FULL_COVER = 0.8;

  private final int spanSeconds;
  private final DeviceTime start;
  private final Oximetry results;
  private final List<Interval> intervals = new ArrayList<>();

  private record Interval(double from, double to) {
    double millis() {
      return 1000 * (to - from);
    }
  }

  Variability(int spanSeconds, DeviceTime start, Oximetry results) {
    this.spanSeconds = spanSeconds;
    this.start = start;
    this.results = results;
  }

  void add(double fromSeconds, double toSeconds) {
    intervals.add(new Interval(fromSeconds, toSeconds));
  }

  void secondEnded(long second) {
    if (second % EVERY_SECONDS != 0) {
      return;
    }
    intervals.removeIf(interval -> interval.from() < second - spanSeconds);
    double[] millis = intervals.stream().mapToDouble(Interval::millis).toArray();
    double coveredSeconds = Arrays.stream(millis).sum() / 1000;
    if (coveredSeconds < LEAST_COVER * spanSeconds) {
      return;
    }
    double mean = Series.mean(millis);
    double sdnn =
        Math.sqrt(
            Arrays.stream(millis).map(value -> (value - mean) * (value - mean)).sum()
                / (millis.length - 1));
    // Only neighbours count: across a dropped beat the difference would be one of another kind.
    double[] changes =
        IntStream.range(1, millis.length)
            .filter(at -> intervals.get(at).from() - intervals.get(at - 1).to() < 1e-6)
            .mapToDouble(at -> millis[at] - millis[at - 1])
            .toArray();
    Duration span = Duration.ofSeconds(Math.min(second, spanSeconds));
    results.variability(
        start.plus(Duration.ofSeconds(second).minus(span.dividedBy(2))),
        span,
        sdnn,
        Series.rms(changes),
        coveredSeconds >= FULL_COVER * spanSeconds);
  }
}
