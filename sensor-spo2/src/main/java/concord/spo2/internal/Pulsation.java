package concord.spo2.internal;

import java.util.Arrays;

/** A window of the change in absorbance, oldest first. It rises as blood arrives. */
final class Pulsation {
  private final double[] values;
  private final double energy;

  Pulsation(double[] values) {
    this.values = values;
    this.energy = Series.dot(values, values);
  }

  /** Callers share the array, which holds other values a second later. */
  double[] values() {
    return values;
  }

  /** The same, less so many values at each end. */
  Pulsation within(int margin) {
    return margin == 0
        ? this
        : new Pulsation(Arrays.copyOfRange(values, margin, values.length - margin));
  }

  double rms() {
    return Math.sqrt(energy / values.length);
  }

  double correlation(Pulsation other) {
    return Series.dot(values, other.values) / Math.sqrt(energy * other.energy);
  }

  /** Its likeness at the better of the two whole lags around a pulse's period. */
  double periodicity(double perMinute) {
    int period = (int) Math.min(values.length - 2, Trace.RATE_HZ * 60 / perMinute);
    return Math.max(likeness(period), likeness(period + 1));
  }

  /**
   * How well it repeats after so many values, by McLeod's normalised square difference: 1 if
   * exactly, 0 if not at all.
   */
  private double likeness(int lag) {
    int overlap = values.length - lag;
    double first = Series.dot(values, 0, values, 0, lag);
    double last = Series.dot(values, overlap, values, overlap, lag);
    double overlapping = 2 * energy - first - last;
    return overlapping > 0 ? 2 * Series.dot(values, 0, values, lag, overlap) / overlapping : 0;
  }
}
