package concord.spo2.internal;

import concord.signal.filter.Filter;
import concord.signal.filter.Window;
import org.jspecify.annotations.Nullable;

/** The latest seconds of one LED's light. */
final class Colour {
  private static final double LOWEST_HZ = 0.6;
  private static final double HIGHEST_HZ = 5;
  private static final double LEAST_PULSATION = 1e-5;

  private final Filter band = Filter.bandPass(4, Trace.RATE_HZ, LOWEST_HZ, HIGHEST_HZ);
  private final Window pulsation = new Window(Trace.SIZE);
  private final Headroom headroom;
  private @Nullable Pulsation latestPulsation;
  private double absorbance = Double.NaN;
  private int litCells;

  Colour(double fullScale) {
    headroom = new Headroom(fullScale);
  }

  /** The share of a pulsation at this frequency that the filter passes. */
  static double gain(double hertz) {
    double detuning = (hertz * hertz - LOWEST_HZ * HIGHEST_HZ) / (hertz * (HIGHEST_HZ - LOWEST_HZ));
    return 1 / Math.sqrt(1 + Math.pow(detuning, 4));
  }

  void noteSent(double sent) {
    headroom.noteSent(sent);
  }

  /**
   * In logarithms, pulsation over level needs no filter for the level, and a change of gain is a
   * mere step.
   */
  void add(double sent, double ambient) {
    headroom.add(sent);
    litCells = sent > ambient ? Math.min(litCells + 1, Trace.SIZE) : 0;
    absorbance = litCells > 0 ? -Math.log(sent - ambient) : absorbance;
    pulsation.add(Double.isNaN(absorbance) ? 0 : band.next(absorbance));
    latestPulsation = null;
  }

  Pulsation pulsation() {
    if (latestPulsation == null) {
      latestPulsation = new Pulsation(pulsation.values());
    }
    return latestPulsation;
  }

  /** Whether it does so with that many values at each end left out. */
  boolean pulses(int margin) {
    return litCells >= pulsation().values().length
        && pulsation().within(margin).rms() > LEAST_PULSATION;
  }

  boolean isClipped() {
    return headroom.isClipped();
  }
}
