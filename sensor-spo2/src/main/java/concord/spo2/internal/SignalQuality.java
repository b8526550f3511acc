package concord.spo2.internal;

import concord.api.Quality;
import concord.api.Sample;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/**
 * How far a window of light can be trusted, for its pulse and for its ratio.
 *
 * @param score from 0 to 1: the lesser of how well the colours agree and how well the pulse repeats
 * @param motionG the accelerometer's RMS deviation; NaN without one
 */
record SignalQuality(Set<Doubt> ofPulse, Set<Doubt> ofRatio, double score, double motionG) {
  /** What can be wrong, or worth knowing. Each becomes a flag. */
  enum Doubt {
    NO_PULSE(Quality.MISSING),
    CLIPPED(Quality.INVALID),
    /** Red is a copy of infrared, so their ratio says nothing. */
    SAME_COLOURS(Quality.INVALID),
    NOISY(Quality.QUESTIONABLE),
    APERIODIC(Quality.QUESTIONABLE),
    MOTION(Quality.QUESTIONABLE),
    /** Beats may have been missed, or waves counted that are none. */
    UNCERTAIN_COUNT(Quality.QUESTIONABLE),
    /** Kim's lagging filter has not caught up with a jump in the light. */
    UNSETTLED(Quality.QUESTIONABLE),
    /** The pulse lies beyond what the method, or a multiplexed stream, can follow. */
    OUT_OF_BAND(Quality.QUESTIONABLE),
    /** The samples lie too far apart to time a beat, or the counts to size one. */
    COARSE(Quality.QUESTIONABLE),
    /** Too little of the span that the value stands for was seen. */
    PARTIAL(Quality.QUESTIONABLE),
    /** The rhythm is uneven, which makes no value wrong. */
    IRREGULAR(Quality.GOOD);

    private final Quality atBest;

    Doubt(Quality atBest) {
      this.atBest = atBest;
    }

    static boolean allowGood(Set<Doubt> doubts) {
      return doubts.stream().allMatch(doubt -> doubt.atBest == Quality.GOOD);
    }

    Sample flag(Sample sample) {
      return sample.flagged(name().toLowerCase(Locale.ROOT), atBest);
    }
  }

  static SignalQuality spotless(double motionG) {
    return new SignalQuality(Set.of(), Set.of(), 1, motionG);
  }

  boolean hasNoPulse() {
    return ofPulse.contains(Doubt.NO_PULSE);
  }

  SignalQuality and(Doubt doubt) {
    return andIf(true, doubt);
  }

  SignalQuality andIf(boolean applies, Doubt doubt) {
    return ofPulseIf(applies, doubt).ofRatioIf(applies, doubt);
  }

  SignalQuality ofPulseIf(boolean applies, Doubt doubt) {
    return applies ? new SignalQuality(with(ofPulse, doubt), ofRatio, score, motionG) : this;
  }

  SignalQuality ofRatioIf(boolean applies, Doubt doubt) {
    return applies ? new SignalQuality(ofPulse, with(ofRatio, doubt), score, motionG) : this;
  }

  SignalQuality scoredAtMost(double most) {
    return new SignalQuality(ofPulse, ofRatio, Math.max(0, Math.min(score, most)), motionG);
  }

  private static Set<Doubt> with(Set<Doubt> doubts, Doubt another) {
    Set<Doubt> more = EnumSet.of(another);
    more.addAll(doubts);
    return more;
  }
}
