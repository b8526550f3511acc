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

  Pulsation slope() {
    double[] steps = new double[values.length - 1];
    Arrays.setAll(steps, at -> values[at + 1] - values[at]);
    return new Pulsation(steps);
  }

  double rms() {
    return Math.sqrt(energy / values.length);
  }

  double correlation(Pulsation other) {
    return Series.dot(values, other.values) / Math.sqrt(energy * other.energy);
  }

  /**
   * How well it repeats after so many values, by McLeod's normalised square difference: 1 if
   * exactly, 0 if not at all.
   */
  double likeness(int lag) {
    int overlap = values.length - lag;
    double first = Series.dot(values, 0, values, 0, lag);
    double last = Series.dot(values, overlap, values, overlap, lag);
    double overlapping = 2 * energy - first - last;
    return overlapping > 0 ? 2 * Series.dot(values, 0, values, lag, overlap) / overlapping : 0;
  }
}
