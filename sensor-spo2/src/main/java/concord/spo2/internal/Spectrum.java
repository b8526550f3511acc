package concord.spo2.internal;

import java.util.stream.IntStream;

/** The power of a Hann-tapered window at evenly spaced pulse rates. */
final class Spectrum {
  private final double[] taper;
  private final double[] twiceCosines;
  private final double lowestPerMinute;
  private final double stepPerMinute;

  Spectrum(
      int size,
      double rateHz,
      double lowestPerMinute,
      double highestPerMinute,
      double stepPerMinute) {
    this.lowestPerMinute = lowestPerMinute;
    this.stepPerMinute = stepPerMinute;
    taper =
        IntStream.range(0, size)
            .mapToDouble(at -> 0.5 - 0.5 * Math.cos(2 * Math.PI * at / (size - 1)))
            .toArray();
    twiceCosines =
        IntStream.rangeClosed(
                0, (int) Math.round((highestPerMinute - lowestPerMinute) / stepPerMinute))
            .mapToDouble(bin -> 2 * Math.cos(2 * Math.PI * perMinute(bin) / 60 / rateHz))
            .toArray();
  }

  /** The rate with the most power, refined between its neighbours by a parabola. */
  double peakPerMinute(double[] values) {
    double[] power = power(values);
    int peak = 0;
    for (int bin = 1; bin < power.length; bin++) {
      peak = power[bin] > power[peak] ? bin : peak;
    }
    if (peak == 0 || peak == power.length - 1) {
      return perMinute(peak);
    }
    double curvature = power[peak - 1] - 2 * power[peak] + power[peak + 1];
    return perMinute(peak + (power[peak - 1] - power[peak + 1]) / (2 * curvature));
  }

  /** Goertzel's recurrence, with the bins in the inner loop so that they run side by side. */
  private double[] power(double[] values) {
    int bins = twiceCosines.length;
    double[] newer = new double[bins];
    double[] older = new double[bins];
    for (int at = 0; at < values.length; at++) {
      double input = values[at] * taper[at];
      for (int bin = 0; bin < bins; bin++) {
        older[bin] = input + twiceCosines[bin] * newer[bin] - older[bin];
      }
      double[] swap = newer;
      newer = older;
      older = swap;
    }
    double[] power = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      power[bin] =
          newer[bin] * newer[bin]
              + older[bin] * older[bin]
              - twiceCosines[bin] * newer[bin] * older[bin];
    }
    return power;
  }

  private double perMinute(double bin) {
    return lowestPerMinute + bin * stepPerMinute;
  }
}
