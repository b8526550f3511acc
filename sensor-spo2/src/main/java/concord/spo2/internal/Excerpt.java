package concord.spo2.internal;

import concord.spo2.internal.SignalQuality.Doubt;
import java.time.Duration;
import java.util.Optional;

/**
 * All of a trace or its middle, and how far it can be trusted. The papers judge no window, so the
 * limits are Concord's.
 */
final class Excerpt {
  private static final double MIN_CORRELATION = 0.8;
  private static final double MIN_LIKENESS = 0.88;
  private static final double MIN_PERIODICITY = 0.65;
  private static final double MIN_SKEW = 0.5;
  private static final double MAX_UNCERTAINTY_PER_MINUTE = 10;
  private static final double SLOWEST_PER_MINUTE = 25;
  private static final double MAX_MOTION_G = 0.05;

  /** Beats differ in height, but not by this factor within seconds. */
  private static final double MAX_SWELL = 2.5;

  /** Twice what the best-perfused finger gives. */
  private static final double MAX_SWING = 0.4;

  /** Passes about 2 Hz. */
  private static final double[] BLUR = Series.hann(Trace.samples(0.38));

  private static final double MAX_RISE_BETWEEN_BEATS = 0.2;

  private final int margin;
  private final Pulsation red;
  private final Pulsation infrared;
  private final Rhythm rhythm;
  private final boolean isBlurred;
  private final boolean isCountSure;
  private final SignalQuality ofLight;
  private final SignalQuality byBeats;

  /** Leaves out so many values at each end. */
  Excerpt(Trace trace, int margin) {
    this.margin = margin;
    this.red = trace.red().pulsation().within(margin);
    this.infrared = trace.infrared().pulsation().within(margin);
    double[] inflow = trace.inflow().within(margin);
    Rhythm fine = new Rhythm(inflow, Upstrokes.Limits.FINE);
    this.rhythm = isOfAHeart(fine) ? fine : throughNoise(inflow).orElse(fine);
    this.isBlurred = rhythm != fine;
    this.isCountSure =
        !Double.isNaN(rhythm.perMinute())
            && rhythm.uncertaintyPerMinute() <= MAX_UNCERTAINTY_PER_MINUTE;
    this.ofLight = judgeLight(trace);
    this.byBeats = judgeBeats();
  }

  int margin() {
    return margin;
  }

  Duration length() {
    return Duration.ofSeconds(infrared.values().length / Trace.RATE_HZ);
  }

  Pulsation red() {
    return red;
  }

  Pulsation infrared() {
    return infrared;
  }

  Rhythm rhythm() {
    return rhythm;
  }

  /** Whether noise hid the single upstrokes, so that their times are rough. */
  boolean isBlurred() {
    return isBlurred;
  }

  /** As evidence for what its beats show. */
  SignalQuality byBeats() {
    return byBeats;
  }

  /**
   * As evidence for a pulse that a spectrum gave, which is NaN if it gave none. Where the beats are
   * clear, they must bear it out.
   */
  SignalQuality byPeriod(double perMinute) {
    if (Double.isNaN(perMinute) || ofLight.hasNoPulse()) {
      return ofLight.and(Doubt.NO_PULSE).scoredAtMost(0);
    }
    double periodicity = infrared.periodicity(perMinute);
    boolean contradicted =
        areAlike(rhythm)
            && !(Math.abs(perMinute - rhythm.perMinute()) <= MAX_UNCERTAINTY_PER_MINUTE
                && isCountSure);
    return ofLight
        .andIf(periodicity < MIN_PERIODICITY, Doubt.APERIODIC)
        .ofPulseIf(contradicted, Doubt.UNCERTAIN_COUNT)
        .scoredAtMost(periodicity);
  }

  /** A short excerpt has few beats to go by, so they must be four, and leave no doubt at all. */
  boolean isSpotless() {
    return byBeats.ofPulse().isEmpty() && rhythm.count() >= 4 && rhythm.uncertaintyPerMinute() == 0;
  }

  private SignalQuality judgeBeats() {
    double perMinute = rhythm.perMinute();
    if (Double.isNaN(perMinute) || ofLight.hasNoPulse()) {
      return ofLight.and(Doubt.NO_PULSE).scoredAtMost(0);
    }
    boolean isHeart = isOfAHeart(rhythm);
    return ofLight
        .andIf(!isHeart, Doubt.APERIODIC)
        .andIf(isHeart && !rhythm.isEven(), Doubt.IRREGULAR)
        .andIf(perMinute < SLOWEST_PER_MINUTE, Doubt.OUT_OF_BAND)
        .ofPulseIf(!isCountSure, Doubt.UNCERTAIN_COUNT)
        .scoredAtMost(rhythm.likeness());
  }

  /** Any sway has rounded waves that are alike. They pass for a pulse only if they keep time. */
  private boolean isOfAHeart(Rhythm beats) {
    return areAlike(beats) && (beats.skew() >= MIN_SKEW || keepTime(beats));
  }

  /**
   * Smoothing finds the beats in noise, but would hide a weak one. So they must be even, and their
   * mean must show none between them.
   */
  private Optional<Rhythm> throughNoise(double[] inflow) {
    return Optional.of(new Rhythm(Series.smoothed(inflow, BLUR), Upstrokes.Limits.COARSE))
        .filter(
            beats ->
                areAlike(beats)
                    && beats.isEven()
                    && keepTime(beats)
                    && beats.riseBetweenBeats(inflow) <= MAX_RISE_BETWEEN_BEATS);
  }

  private boolean keepTime(Rhythm beats) {
    return infrared.periodicity(beats.perMinute()) >= MIN_PERIODICITY;
  }

  private static boolean areAlike(Rhythm beats) {
    return !Double.isNaN(beats.perMinute()) && beats.likeness() >= MIN_LIKENESS;
  }

  /** The pulse needs only the infrared. */
  private SignalQuality judgeLight(Trace trace) {
    double motionG = trace.motionG();
    double correlation = red.correlation(infrared);
    boolean redPulses = trace.red().pulses(margin);
    boolean pulses = trace.infrared().pulses(margin);
    return SignalQuality.spotless(motionG)
        .andIf(motionG > MAX_MOTION_G || (pulses && swells()), Doubt.MOTION)
        .andIf(trace.infrared().headroom().isClipped(), Doubt.CLIPPED)
        .andIf(!pulses, Doubt.NO_PULSE)
        .ofRatioIf(trace.red().headroom().isClipped(), Doubt.CLIPPED)
        .ofRatioIf(!redPulses, Doubt.NO_PULSE)
        .ofRatioIf(pulses && redPulses && correlation < MIN_CORRELATION, Doubt.NOISY)
        .ofRatioIf(pulses && trace.hasOneColour(), Doubt.SAME_COLOURS)
        .ofRatioIf(redPulses && trace.red().headroom().spansFewSteps(), Doubt.COARSE)
        .scoredAtMost(pulses && redPulses ? correlation : 0);
  }

  private boolean swells() {
    double[] swings =
        Series.swings(
            infrared.values(),
            rhythm.usualInterval() > Trace.RATE_HZ ? rhythm.usualInterval() : Trace.RATE_HZ);
    double largest = swings[swings.length - 1];
    return largest > MAX_SWING || largest > MAX_SWELL * swings[(swings.length - 1) / 2];
  }
}
