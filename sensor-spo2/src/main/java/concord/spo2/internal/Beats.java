package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.api.Settings;
import concord.signal.filter.BeatIntervals;
import concord.spo2.internal.SignalQuality.Doubt;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reports the interval from each beat to the next. Times are seconds since the stretch began. */
final class Beats {
  /** A beat is taken from the window in whose middle it lies. */
  private static final int HELD_BACK_SECONDS = 3;

  private static final double MIN_LIKENESS = 0.7;

  private final DeviceTime start;
  private final Oximetry results;
  private final Variability variability;
  private final SamplingGaps holes;
  private Runnable heldBack = () -> {};
  private @Nullable Beat last;
  private double reportedUntil;
  private boolean wasInverted;

  private record Beat(double seconds, Set<Doubt> doubts) {}

  Beats(Settings settings, DeviceTime start, SamplingGaps holes, Oximetry results) {
    this.holes = holes;
    this.start = start;
    this.results = results;
    this.variability = new Variability(settings.get(BeatIntervals.SPAN_SECONDS), start, results);
  }

  /** Looks at a full trace, or its middle, that ends at {@code second}. */
  void secondEnded(long second, Excerpt light, boolean inverted) {
    if (inverted != wasInverted) {
      last = null;
      wasInverted = inverted;
    }
    report(second, light, second - HELD_BACK_SECONDS);
    heldBack = () -> report(second, light, second);
    variability.secondEnded(second - HELD_BACK_SECONDS);
  }

  /** Reports the beats of the last seconds. */
  void finish() {
    heldBack.run();
  }

  private void report(long second, Excerpt light, long until) {
    Rhythm rhythm = light.rhythm();
    double windowStart = second - (double) (Trace.SIZE - light.margin()) / Trace.RATE_HZ;
    if (light.byBeats().hasNoPulse()) {
      last = null;
    } else {
      for (int beat = 0; beat < rhythm.count(); beat++) {
        double seconds = windowStart + rhythm.place(beat) / Trace.RATE_HZ;
        if (seconds >= reportedUntil && seconds < until && !Double.isNaN(rhythm.likeness(beat))) {
          next(new Beat(seconds, doubts(light, beat, seconds)), rhythm, rhythm.place(beat));
        }
      }
    }
    reportedUntil = until;
  }

  private Set<Doubt> doubts(Excerpt light, int beat, double seconds) {
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    doubts.addAll(
        light
            .byBeats()
            .ofPulseIf(light.rhythm().likeness(beat) < MIN_LIKENESS, Doubt.APERIODIC)
            .ofPulseIf(light.isBlurred() || holes.blur(seconds), Doubt.COARSE)
            .ofPulse());
    // These two are judged for each interval, and not for the window.
    doubts.removeAll(Set.of(Doubt.IRREGULAR, Doubt.UNCERTAIN_COUNT));
    return doubts;
  }

  private void next(Beat beat, Rhythm rhythm, double place) {
    Beat earlier = last;
    last = beat;
    if (earlier == null) {
      return;
    }
    double interval = beat.seconds() - earlier.seconds();
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    doubts.addAll(earlier.doubts());
    doubts.addAll(beat.doubts());
    if (!rhythm.isUsual(interval * Trace.RATE_HZ)) {
      doubts.add(Doubt.IRREGULAR);
    }
    if (rhythm.isDoubtfulBetween(place - interval * Trace.RATE_HZ, place)) {
      doubts.add(Doubt.UNCERTAIN_COUNT);
    }
    if (Set.of(Doubt.COARSE).containsAll(doubts)) {
      variability.add(earlier.seconds(), beat.seconds(), !doubts.isEmpty());
    }
    results.beat(
        start.plus(Duration.ofMillis(Math.round(1000 * (beat.seconds() - interval / 2)))),
        1000 * interval,
        doubts);
  }
}
