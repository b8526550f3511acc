package concord.spo2.internal;

import concord.signal.filter.Filter;
import concord.signal.filter.Window;

/** The latest seconds of one LED's light. */
final class Colour {
  private static final double LOWEST_HZ = 0.6;
  private static final double HIGHEST_HZ = 5;
  private static final double MIN_PULSATION = 1e-5;

  private final Filter band = Filter.bandPass(4, Trace.RATE_HZ, LOWEST_HZ, HIGHEST_HZ);
  private final Window filtered = new Window(Trace.SIZE);
  private final ClippingDetector headroom;
  private Pulsation pulsation = new Pulsation(new double[0]);
  private double absorbance = Double.NaN;
  private long litCells;

  Colour(double fullScale) {
    headroom = new ClippingDetector(fullScale);
  }

  /** The share of a pulsation at this frequency that the filter passes. */
  static double gain(double hertz) {
    double detuning = (hertz * hertz - LOWEST_HZ * HIGHEST_HZ) / (hertz * (HIGHEST_HZ - LOWEST_HZ));
    return 1 / Math.sqrt(1 + Math.pow(detuning, 4));
  }

  ClippingDetector headroom() {
    return headroom;
  }

  /**
   * Takes a second of light, and gives its absorbance. In logarithms, pulsation over level needs no
   * filter for the level, and a change of gain is a mere step.
   */
  double[] add(double[] light) {
    double[] absorbances = new double[light.length];
    Logarithms logarithms = new Logarithms(light[0]);
    for (int at = 0; at < light.length; at++) {
      litCells = light[at] > 0 ? litCells + 1 : 0;
      absorbance = litCells > 0 ? -logarithms.of(light[at]) : absorbance;
      absorbances[at] = absorbance;
    }
    filtered.addAll(band.next(absorbances));
    pulsation = new Pulsation(filtered.values(pulsation.values()));
    return absorbances;
  }

  Pulsation pulsation() {
    return pulsation;
  }

  /** Whether it does so with that many values at each end left out. */
  boolean pulses(int margin) {
    return litCells >= pulsation().values().length
        && pulsation().within(margin).rms() > MIN_PULSATION;
  }
}
