package concord.spo2.internal;

import concord.signal.filter.Window;

/** Tells whether one LED's latest counts ran into a limit of the amplifier or the converter. */
final class Headroom {
  // A crest counts as cut off if it is held for this share of the window and has a corner.
  private static final double HELD_SHARE = 0.04;
  private static final double CORNER_SHARE = 0.01;
  private static final double CORNER_STEPS = 3;

  private final double fullScale;
  private final Window counts = new Window(Trace.SIZE);
  private final Window heldCounts = new Window(Trace.SIZE);
  private double lastSent = Double.NaN;
  private double smallestStep = Double.POSITIVE_INFINITY;
  private int repeats;
  private double held = Double.NaN;
  private long cell;
  private long heldUntilCell;
  private long fullUntilCell;

  Headroom(double fullScale) {
    this.fullScale = fullScale;
  }

  /** Only the counts as they were sent show the converter's step, and whether it stood still. */
  void noteSent(double sent) {
    double step = Math.abs(sent - lastSent);
    if (step < smallestStep && step > 0) {
      smallestStep = step;
    }
    repeats = sent == lastSent ? repeats + 1 : 0;
    held = repeats >= 2 ? sent : held;
    lastSent = sent;
  }

  /** Takes the next count of the grid. */
  void add(double count) {
    cell++;
    boolean isHeld = isAt(count, held);
    counts.add(count);
    heldCounts.add(isHeld ? count : Double.NaN);
    heldUntilCell = isHeld ? cell + Trace.SIZE : heldUntilCell;
    fullUntilCell = count >= fullScale ? cell + Trace.SIZE : fullUntilCell;
  }

  boolean isClipped() {
    return cell < fullUntilCell || (cell < heldUntilCell && isCutOff(counts.values()));
  }

  private boolean isCutOff(double[] values) {
    double low = Series.min(values, 0, values.length);
    double high = Series.max(values, 0, values.length);
    double corner = Math.max(CORNER_SHARE * (high - low), CORNER_STEPS * smallestStep);
    return isCutOff(values, high, corner) || isCutOff(values, low, corner);
  }

  private boolean isCutOff(double[] values, double extreme, double corner) {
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
    return cells >= HELD_SHARE * values.length && drops > corner * edges && wasHeldAt(extreme);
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
