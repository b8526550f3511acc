package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.api.Settings;
import java.time.Duration;

/** Times each beat by its steepest upstroke, while the method trusts the pulse. */
final class Beats {
  /** Of the period: a notch comes sooner after its beat than this. */
  private static final double REFRACTORY = 0.6;

  /** Beats are taken from near the middle of what the method judged. */
  private static final int HELD_BACK_SECONDS = 3;

  private static final double LEAST_STEEPNESS = 0.35;

  /**
   * An interval that is further than this share from the period has a missed, early or false beat.
   */
  private static final double MOST_DEVIATION = 0.3;

  private final DeviceTime start;
  private final Oximetry results;
  private final Variability variability;
  private double lastBeatSeconds = Double.NaN;

  Beats(Settings settings, DeviceTime start, Oximetry results) {
    this.start = start;
    this.results = results;
    this.variability = new Variability(settings.get(Spo2Driver.HRV_S), start, results);
  }

  /** Looks at one more second of a pleth that ends at {@code second}. */
  void find(double[] pleth, long second, Estimate estimate) {
    if (estimate.verdict().isGood()) {
      double period = Trace.RATE_HZ * 60 / estimate.pulsePerMinute();
      double[] slopes = Series.differences(pleth);
      int margin =
          Math.max(0, slopes.length - (int) estimate.window().toSeconds() * Trace.RATE_HZ) / 2;
      double steepest = Series.max(slopes, margin, slopes.length - margin);
      int to = slopes.length - HELD_BACK_SECONDS * Trace.RATE_HZ;
      for (int at = to - Trace.RATE_HZ; at < to; at++) {
        if (slopes[at] > LEAST_STEEPNESS * steepest
            && isSteepestAround(slopes, at, (int) (REFRACTORY * period))) {
          double position = at + 1 + Series.vertex(slopes[at - 1], slopes[at], slopes[at + 1]);
          beat(second - (pleth.length - position) / Trace.RATE_HZ, period / Trace.RATE_HZ);
        }
      }
    } else {
      lastBeatSeconds = Double.NaN;
    }
    variability.secondEnded(second - HELD_BACK_SECONDS);
  }

  private void beat(double seconds, double periodSeconds) {
    double interval = seconds - lastBeatSeconds;
    lastBeatSeconds = seconds;
    if (!Double.isNaN(interval)) {
      boolean regular = Math.abs(interval - periodSeconds) <= MOST_DEVIATION * periodSeconds;
      results.beat(
          start.plus(Duration.ofMillis(Math.round(1000 * (seconds - interval / 2)))),
          1000 * interval,
          regular);
      if (regular) {
        variability.add(seconds - interval, seconds);
      }
    }
  }

  private static boolean isSteepestAround(double[] slopes, int at, int reach) {
    for (int other = Math.max(0, at - reach);
        other <= Math.min(slopes.length - 1, at + reach);
        other++) {
      if (other < at ? slopes[other] >= slopes[at] : slopes[other] > slopes[at]) {
        return false;
      }
    }
    return true;
  }
}
