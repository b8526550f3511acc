package concord.spo2.internal;

import java.util.stream.IntStream;

/** Finds the period at which a pulsation repeats. */
final class Periodicity {
  /**
   * Every multiple of the period repeats about as well, so the shortest that comes this near the
   * best is taken.
   */
  private static final double NEAR_BEST = 0.8;

  private static final double CLEAR_LIKENESS = 0.6;

  /** In samples, at 50 breaths a minute. */
  private static final double MIN_BREATH = Trace.RATE_HZ * 60 / 50.0;

  private Periodicity() {}

  /**
   * Fast breathing can swing the light more than the pulse does, but hardly its slope. So where the
   * light repeats as slowly as breath, and its slope clearly sooner, the latter is the pulse.
   */
  static double ofPulse(Pulsation pulsation, int shortest, int longest) {
    double ofLight = period(pulsation, shortest, longest);
    if (!(ofLight >= MIN_BREATH)) {
      return ofLight;
    }
    Pulsation slope = pulsation.slope();
    double ofSlope = period(slope, shortest, longest);
    return ofSlope < 0.75 * ofLight && near(slope, ofSlope) >= CLEAR_LIKENESS ? ofSlope : ofLight;
  }

  /** The period, in samples, among those given; NaN if the signal repeats at none. */
  private static double period(Pulsation pulsation, int shortest, int longest) {
    double[] likeness = new double[longest + 2];
    int firstUnlike = likeness.length;
    for (int lag = 1; lag < likeness.length; lag++) {
      likeness[lag] = pulsation.likeness(lag);
      firstUnlike = likeness[lag] < 0 ? Math.min(firstUnlike, lag) : firstUnlike;
    }
    int[] peaks =
        IntStream.rangeClosed(Math.max(shortest, firstUnlike), longest)
            .filter(
                lag ->
                    likeness[lag] > 0
                        && likeness[lag] > likeness[lag - 1]
                        && likeness[lag] >= likeness[lag + 1])
            .toArray();
    double best = IntStream.of(peaks).mapToDouble(lag -> likeness[lag]).max().orElse(0);
    return IntStream.of(peaks)
        .filter(lag -> likeness[lag] >= NEAR_BEST * best)
        .mapToDouble(
            lag -> lag + Series.vertex(likeness[lag - 1], likeness[lag], likeness[lag + 1]))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Its likeness at the better of the two whole lags around a period. */
  static double near(Pulsation pulsation, double period) {
    return Math.max(pulsation.likeness((int) period), pulsation.likeness((int) period + 1));
  }
}
