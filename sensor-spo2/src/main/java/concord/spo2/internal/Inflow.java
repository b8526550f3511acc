package concord.spo2.internal;

import concord.signal.filter.Filter;
import concord.signal.filter.Window;
import java.util.Arrays;

/**
 * How fast blood flows in: the slope of the absorbance. It passes no high-pass filter, whose
 * rebound after each beat would look like another.
 */
final class Inflow {
  private static final double HIGHEST_HZ = 5;

  /** The weight of each second in the memory of which way the beats point. */
  private static final double MEMORY = 0.05;

  private static final double CLEARLY_INVERTED = -0.3;

  private final Filter smoothing = Filter.lowPass(2, Trace.RATE_HZ, HIGHEST_HZ);
  private final Window slopes = new Window(Trace.SIZE);
  private double[] latest = {};
  private double last = Double.NaN;
  private double usualSkew = Double.NaN;

  /** Takes a second of absorbance. */
  void add(double[] absorbances) {
    double[] steps = smoothing.next(absorbances);
    for (int at = 0; at < steps.length; at++) {
      double smooth = steps[at];
      steps[at] = Double.isNaN(smooth - last) ? 0 : smooth - last;
      last = smooth;
    }
    slopes.addAll(steps);
    latest = Series.centred(slopes.values(latest));
    double skew = Series.skew(latest);
    if (Double.isFinite(skew)) {
      usualSkew =
          Double.isNaN(usualSkew)
              ? skew
              : usualSkew + MEMORY * (Math.max(-1, Math.min(1, skew)) - usualSkew);
    }
  }

  /** A beat rises faster than it falls. Some boards send a pleth in which it goes the other way. */
  boolean isInverted() {
    return usualSkew < CLEARLY_INVERTED;
  }

  /**
   * The latest slopes about their mean, less so many at each end, and turned so that a beat rises.
   */
  double[] within(int margin) {
    double[] part = Series.centred(Arrays.copyOfRange(latest, margin, latest.length - margin));
    for (int at = 0; isInverted() && at < part.length; at++) {
      part[at] = -part[at];
    }
    return part;
  }
}
