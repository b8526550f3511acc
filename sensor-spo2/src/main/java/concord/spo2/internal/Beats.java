package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.api.Settings;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;

/** Times each beat by its steepest upstroke, while the method trusts the pulse. */
final class Beats {
  /** Of the period: a notch comes sooner after its beat than this. */
  private static final double REFRACTORY = 0.6;

  /** Beats are taken from near the middle of what the method judged. */
  private static final int HELD_BACK_SECONDS = 3;

  /**
   * An interval that is further than this share from the period has a missed, early or false beat.
   */
  private static final double MAX_DEVIATION = 0.3;

  private final DeviceTime start;
  private final Oximetry results;
  private final Variability variability;
  private final SamplingGaps holes;
  private double lastBeatSeconds = Double.NaN;
  private boolean lastWasBlurred;

  Beats(Settings settings, DeviceTime start, SamplingGaps holes, Oximetry results) {
    this.holes = holes;
    this.start = start;
    this.results = results;
    this.variability = new Variability(settings.get(Spo2Driver.HRV_S), start, results);
  }

  /** Looks at one more second of a pleth that ends at {@code second}. */
  void find(double[] pleth, long second, Estimate estimate) {
    if (estimate.verdict().isGood()) {
      double period = Trace.RATE_HZ * 60 / estimate.pulsePerMinute();
      int slopes = pleth.length - 1;
      int margin = Math.max(0, slopes - (int) estimate.window().toSeconds() * Trace.RATE_HZ) / 2;
      int to = slopes - HELD_BACK_SECONDS * Trace.RATE_HZ;
      for (double place :
          new Upstrokes(pleth, margin).among(to - Trace.RATE_HZ, to, (int) (REFRACTORY * period))) {
        beat(second - (slopes - place) / Trace.RATE_HZ, period / Trace.RATE_HZ);
      }
    } else {
      lastBeatSeconds = Double.NaN;
    }
    variability.secondEnded(second - HELD_BACK_SECONDS);
  }

  private void beat(double seconds, double periodSeconds) {
    double interval = seconds - lastBeatSeconds;
    boolean blurred = holes.blur(seconds);
    boolean coarse = blurred || lastWasBlurred;
    lastBeatSeconds = seconds;
    lastWasBlurred = blurred;
    if (!Double.isNaN(interval)) {
      Set<SignalQuality.Doubt> doubts = EnumSet.noneOf(SignalQuality.Doubt.class);
      if (coarse) {
        doubts.add(SignalQuality.Doubt.COARSE);
      }
      if (Math.abs(interval - periodSeconds) > MAX_DEVIATION * periodSeconds) {
        doubts.add(SignalQuality.Doubt.IRREGULAR);
      } else {
        variability.add(seconds - interval, seconds, coarse);
      }
      results.beat(
          start.plus(Duration.ofMillis(Math.round(1000 * (seconds - interval / 2)))),
          1000 * interval,
          doubts);
    }
  }
}
