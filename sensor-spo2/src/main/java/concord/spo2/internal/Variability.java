package concord.spo2.internal;

import concord.api.DeviceTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** SDNN and RMSSD of the latest regular beat intervals, every ten seconds. */
final class Variability {
  private static final int EVERY_SECONDS = 10;

  /** Of the span: with less there is no result, and below the second a questionable one. */
  private static final double MIN_COVER = 0.5;

  private static final double FULL_COVER = 0.8;

  private static final double MAX_COARSE_SHARE = 0.1;

  private final int spanSeconds;
  private final DeviceTime start;
  private final Oximetry results;
  private final List<Interval> intervals = new ArrayList<>();

  private record Interval(double from, double to, boolean coarse) {
    double millis() {
      return 1000 * (to - from);
    }
  }

  Variability(int spanSeconds, DeviceTime start, Oximetry results) {
    this.spanSeconds = spanSeconds;
    this.start = start;
    this.results = results;
  }

  void add(double fromSeconds, double toSeconds, boolean coarse) {
    intervals.add(new Interval(fromSeconds, toSeconds, coarse));
  }

  void secondEnded(long second) {
    if (second % EVERY_SECONDS != 0) {
      return;
    }
    intervals.removeIf(interval -> interval.from() < second - spanSeconds);
    double[] millis = new double[intervals.size()];
    Arrays.setAll(millis, at -> intervals.get(at).millis());
    double mean = Series.mean(millis);
    double coveredSeconds = millis.length == 0 ? 0 : mean * millis.length / 1000;
    if (coveredSeconds < MIN_COVER * spanSeconds) {
      return;
    }
    double deviations = 0;
    double changes = 0;
    int neighbours = 0;
    for (int at = 0; at < millis.length; at++) {
      deviations += Math.pow(millis[at] - mean, 2);
      // Only neighbours count: across a dropped beat the difference would be one of another kind.
      if (at > 0 && intervals.get(at).from() - intervals.get(at - 1).to() < 1e-6) {
        changes += Math.pow(millis[at] - millis[at - 1], 2);
        neighbours++;
      }
    }
    Duration span = Duration.ofSeconds(Math.min(second, spanSeconds));
    results.variability(
        start.plus(Duration.ofSeconds(second).minus(span.dividedBy(2))),
        span,
        Math.sqrt(deviations / (millis.length - 1)),
        Math.sqrt(changes / neighbours),
        doubts(coveredSeconds));
  }

  private Set<SignalQuality.Doubt> doubts(double coveredSeconds) {
    Set<SignalQuality.Doubt> doubts = EnumSet.noneOf(SignalQuality.Doubt.class);
    if (coveredSeconds < FULL_COVER * spanSeconds) {
      doubts.add(SignalQuality.Doubt.PARTIAL);
    }
    if (intervals.stream().filter(Interval::coarse).count() > MAX_COARSE_SHARE * intervals.size()) {
      doubts.add(SignalQuality.Doubt.COARSE);
    }
    return doubts;
  }
}
