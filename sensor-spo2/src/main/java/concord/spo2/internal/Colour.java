package concord.spo2.internal;

import concord.signal.filter.Filter;
import concord.signal.filter.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The latest seconds of one LED's light. */
final class Colour {
  private static final double LOWEST_HZ = 0.6;
  private static final double HIGHEST_HZ = 5;
  private static final double LEAST_PULSATION = 1e-5;

  // A crest counts as cut off if it is held for this share of the window and has a corner.
  private static final double HELD_SHARE = 0.04;
  private static final double CORNER_SHARE = 0.01;
  private static final double CORNER_STEPS = 3;

  private final Filter band = Filter.bandPass(4, Trace.RATE_HZ, LOWEST_HZ, HIGHEST_HZ);
  private final Window counts = new Window(Trace.SIZE);
  private final Window heldCounts = new Window(Trace.SIZE);
  private final Window pulsation = new Window(Trace.SIZE);
  private double @Nullable [] latestPulsation;
  private double lastSent = Double.NaN;
  private double smallestStep = Double.POSITIVE_INFINITY;
  private int repeats;
  private double held = Double.NaN;
  private double absorbance = Double.NaN;
  private int litCells;
  private int cellsSinceHeld = Trace.SIZE;

  /** The share of a pulsation at this frequency that the filter passes. */
  static double gain(double hertz) {
    double detuning = (hertz * hertz - LOWEST_HZ * HIGHEST_HZ) / (hertz * (HIGHEST_HZ - LOWEST_HZ));
    return 1 / Math.sqrt(1 + Math.pow(detuning, 4));
  }

  /** Only the counts as they were sent show the converter's step, and whether it stood still. */
  void noteSent(double sent) {
    if (Math.abs(sent - lastSent) > 0) {
      smallestStep = Math.min(smallestStep, Math.abs(sent - lastSent));
    }
    repeats = sent == lastSent ? repeats + 1 : 0;
    held = repeats >= 2 ? sent : held;
    lastSent = sent;
  }

  /**
   * In logarithms, pulsation over level needs no filter for the level, and a change of gain is a
   * mere step.
   */
  void add(double sent, double ambient) {
    counts.add(sent);
    heldCounts.add(isAt(sent, held) ? sent : Double.NaN);
    cellsSinceHeld = isAt(sent, held) ? 0 : Math.min(cellsSinceHeld + 1, Trace.SIZE);
    litCells = sent > ambient ? Math.min(litCells + 1, Trace.SIZE) : 0;
    absorbance = litCells > 0 ? -Math.log(sent - ambient) : absorbance;
    pulsation.add(Double.isNaN(absorbance) ? 0 : band.next(absorbance));
    latestPulsation = null;
  }

  /** The change of absorbance, oldest first. It rises as blood arrives. Callers share the array. */
  double[] pulsation() {
    if (latestPulsation == null) {
      latestPulsation = pulsation.values();
    }
    return latestPulsation;
  }

  /** The same, less so many values at each end. */
  double[] pulsation(int margin) {
    double[] values = pulsation();
    return margin == 0 ? values : Arrays.copyOfRange(values, margin, values.length - margin);
  }

  boolean pulses() {
    double[] values = pulsation();
    return litCells >= values.length && Series.rms(values) > LEAST_PULSATION;
  }

  boolean isClipped(double fullScale) {
    double[] values = counts.values();
    double low = Series.min(values, 0, values.length);
    double high = Series.max(values, 0, values.length);
    double corner = Math.max(CORNER_SHARE * (high - low), CORNER_STEPS * smallestStep);
    return high >= fullScale || isCutOff(values, high, corner) || isCutOff(values, low, corner);
  }

  private boolean isCutOff(double[] values, double extreme, double corner) {
    if (cellsSinceHeld >= Trace.SIZE || !wasHeldAt(extreme)) {
      return false;
    }
    int cells = 0;
    int edges = 0;
    double drops = 0;
    for (int at = 2; at < values.length - 2; at++) {
      if (isAt(values[at], extreme)) {
        cells++;
        for (int side = -1; side <= 1; side += 2) {
          if (!isAt(values[at + side], extreme)) {
            edges++;
            drops += Math.abs(values[at + 2 * side] - extreme);
          }
        }
      }
    }
    return cells >= HELD_SHARE * values.length && drops > corner * edges;
  }

  private boolean wasHeldAt(double extreme) {
    for (double count : heldCounts.values()) {
      if (isAt(count, extreme)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAt(double value, double extreme) {
    return Math.abs(value - extreme) <= 1e-12 * Math.abs(extreme);
  }
}
