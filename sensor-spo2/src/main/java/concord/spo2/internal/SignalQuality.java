package concord.spo2.internal;

import concord.api.Quality;
import concord.api.Sample;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/**
 * How far a window of light can be trusted.
 *
 * @param score from 0 to 1: the lesser of how well the colours agree and how well the pulse repeats
 * @param motionG the accelerometer's RMS deviation; NaN without one
 */
record SignalQuality(Set<Doubt> doubts, double score, double motionG) {
  /** What can be wrong. Each becomes a flag. */
  enum Doubt {
    NO_PULSE(Quality.MISSING),
    CLIPPED(Quality.INVALID),
    NOISY(Quality.QUESTIONABLE),
    APERIODIC(Quality.QUESTIONABLE),
    MOTION(Quality.QUESTIONABLE),
    /** Kim's lagging filter has not caught up with a jump in the light. */
    UNSETTLED(Quality.QUESTIONABLE),
    /** The pulse lies beyond what the method, or a multiplexed stream, can follow. */
    OUT_OF_BAND(Quality.QUESTIONABLE),
    /** The samples lie too far apart to time a beat. */
    COARSE(Quality.QUESTIONABLE),
    /** An interval has a missed, early or false beat. */
    IRREGULAR(Quality.QUESTIONABLE),
    /** Too little of the span that the value stands for was seen. */
    PARTIAL(Quality.QUESTIONABLE);

    private final Quality atBest;

    Doubt(Quality atBest) {
      this.atBest = atBest;
    }

    Sample flag(Sample sample) {
      return sample.flagged(name().toLowerCase(Locale.ROOT), atBest);
    }
  }

  boolean isGood() {
    return doubts.isEmpty();
  }

  SignalQuality and(Doubt doubt) {
    Set<Doubt> more = EnumSet.of(doubt);
    more.addAll(doubts);
    return new SignalQuality(more, score, motionG);
  }
}
