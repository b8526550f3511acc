package concord.spo2.internal;

import concord.signal.filter.Window;
import java.util.ArrayDeque;
import java.util.Deque;

/** Tells whether one LED's latest counts ran into a limit of the amplifier or the converter. */
final class ClippingDetector {
  // A crest counts as cut off if it is held for this share of the window and has a corner.
  private static final double HELD_SHARE = 0.04;
  private static final double CORNER_SHARE = 0.01;
  private static final double CORNER_STEPS = 3;

  private static final double MIN_STEPS = 6;

  private final double fullScale;
  private final Window counts = new Window(Trace.SIZE);
  private final Deque<Hold> holds = new ArrayDeque<>();
  private double lastSent = Double.NaN;
  private double smallestStep = Double.POSITIVE_INFINITY;
  private int repeats;
  private double held = Double.NaN;
  private long cell;
  private long fullUntilCell;

  /** A count at which the converter stood still, and the last cell of the grid that showed it. */
  private record Hold(double count, long cell) {}

  ClippingDetector(double fullScale) {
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
    counts.add(count);
    if (isAt(count, held)) {
      if (!holds.isEmpty() && holds.getLast().count() == held) {
        holds.removeLast();
      }
      holds.add(new Hold(held, cell));
      forgetOldHolds();
    }
    if (count >= fullScale) {
      noteFull();
    }
  }

  void noteFull() {
    fullUntilCell = cell + Trace.SIZE;
  }

  boolean isClipped() {
    forgetOldHolds();
    return cell < fullUntilCell || (!holds.isEmpty() && isCutOff(counts.values()));
  }

  /** Rounding to so few counts distorts a pulsation's size. */
  boolean spansFewSteps() {
    double[] values = counts.values();
    return Series.range(values, 0, values.length) < MIN_STEPS * smallestStep;
  }

  private void forgetOldHolds() {
    while (!holds.isEmpty() && holds.getFirst().cell() <= cell - Trace.SIZE) {
      holds.removeFirst();
    }
  }

  private boolean isCutOff(double[] values) {
    for (Hold hold : holds) {
      if (isExtreme(values, hold.count()) && isCutOff(values, hold.count())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isExtreme(double[] values, double count) {
    boolean above = false;
    boolean below = false;
    for (int at = 0; at < values.length && !(above && below); at++) {
      if (!isAt(values[at], count)) {
        above |= values[at] > count;
        below |= values[at] < count;
      }
    }
    return !(above && below);
  }

  private boolean isCutOff(double[] values, double extreme) {
    double range = Series.range(values, 0, values.length);
    double corner = Math.max(CORNER_SHARE * range, CORNER_STEPS * smallestStep);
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

  private static boolean isAt(double value, double extreme) {
    return Math.abs(value - extreme) <= 1e-12 * Math.abs(extreme);
  }
}
