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
    taper = Series.hann(size);
    twiceCosines =
        IntStream.rangeClosed(
                0, (int) Math.round((highestPerMinute - lowestPerMinute) / stepPerMinute))
            .mapToDouble(bin -> 2 * Math.cos(2 * Math.PI * perMinute(bin) / 60 / rateHz))
            .toArray();
  }

  /** The rate with the most power, refined between its neighbours by a parabola. */
  double peakPerMinute(double[] values) {
    double[] power = power(values);
    int peak = peak(power);
    return perMinute(
        peak == 0 || peak == power.length - 1
            ? peak
            : peak + Series.vertex(power[peak - 1], power[peak], power[peak + 1]));
  }

  /** The rate with the most power, as it stands. */
  double peakBinPerMinute(double[] values) {
    return perMinute(peak(power(values)));
  }

  private static int peak(double[] power) {
    int peak = 0;
    for (int bin = 1; bin < power.length; bin++) {
      peak = power[bin] > power[peak] ? bin : peak;
    }
    return peak;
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
