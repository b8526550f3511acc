package concord.spo2.internal;

/** Finds which of some evenly spaced pulse rates has the most power in a Hann-tapered window. */
final class Spectrum {
  /**
   * A peak is four bins of a plain DFT wide. Within a quarter of one it keeps 92 % of its power.
   */
  private static final double NEAR_BEST = 0.8;

  private final double[] taper;
  private final double[][] cosines;
  private final double[][] sines;
  private final double lowestPerMinute;
  private final double stepPerMinute;
  private final int stride;

  /** For windows of an even size. */
  Spectrum(
      int size,
      double rateHz,
      double lowestPerMinute,
      double highestPerMinute,
      double stepPerMinute) {
    this.lowestPerMinute = lowestPerMinute;
    this.stepPerMinute = stepPerMinute;
    this.stride = (int) Math.max(1, 60 * rateHz / size / 2 / stepPerMinute);
    int bins = 1 + (int) Math.round((highestPerMinute - lowestPerMinute) / stepPerMinute);
    taper = Series.hann(size);
    cosines = new double[bins][size / 2];
    sines = new double[bins][size / 2];
    for (int bin = 0; bin < bins; bin++) {
      for (int at = 0; at < size / 2; at++) {
        double angle = 2 * Math.PI * perMinute(bin) / 60 * ((size - 1) / 2.0 - at) / rateHz;
        cosines[bin][at] = Math.cos(angle);
        sines[bin][at] = Math.sin(angle);
      }
    }
  }

  /** The rate with the most power, refined between its neighbours by a parabola. */
  double peakPerMinute(double[] values) {
    Folded window = new Folded(values);
    int peak = peak(window);
    if (peak == 0 || peak == cosines.length - 1) {
      return perMinute(peak);
    }
    return perMinute(
        peak + Series.vertex(window.power(peak - 1), window.power(peak), window.power(peak + 1)));
  }

  /** The rate with the most power, as it stands. */
  double peakBinPerMinute(double[] values) {
    return perMinute(peak(new Folded(values)));
  }

  /** Looks at every few rates first, and then between them only where the peak can be. */
  private int peak(Folded window) {
    int last = cosines.length - 1;
    double[] coarse = new double[(last + stride - 1) / stride + 1];
    for (int step = 0; step < coarse.length; step++) {
      coarse[step] = window.power(Math.min(last, step * stride));
    }
    double promising = NEAR_BEST * coarse[Series.placeOfMax(coarse, 0, coarse.length)];
    int peak = 0;
    double most = coarse[0];
    for (int step = 1; step < coarse.length; step++) {
      if (coarse[step - 1] >= promising || coarse[step] >= promising) {
        for (int bin = (step - 1) * stride + 1; bin <= Math.min(last, step * stride); bin++) {
          double power = window.power(bin);
          peak = power > most ? bin : peak;
          most = Math.max(most, power);
        }
      }
    }
    return peak;
  }

  private double perMinute(double bin) {
    return lowestPerMinute + bin * stepPerMinute;
  }

  /** A window's even and odd parts about its middle, which halve the work of each rate. */
  private final class Folded {
    private final double[] even = new double[taper.length / 2];
    private final double[] odd = new double[taper.length / 2];

    Folded(double[] values) {
      for (int at = 0; at < even.length; at++) {
        even[at] = taper[at] * (values[at] + values[values.length - 1 - at]);
        odd[at] = taper[at] * (values[at] - values[values.length - 1 - at]);
      }
    }

    double power(int bin) {
      double[] cosine = cosines[bin];
      double[] sine = sines[bin];
      double real = 0;
      double imaginary = 0;
      for (int at = 0; at < even.length; at++) {
        real += even[at] * cosine[at];
        imaginary += odd[at] * sine[at];
      }
      return real * real + imaginary * imaginary;
    }
  }
}
