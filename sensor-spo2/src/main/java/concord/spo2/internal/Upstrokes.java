package concord.spo2.internal;

import java.util.Arrays;

/**
 * Finds where a pleth rises most steeply. Slope {@code n} leads from value {@code n} to the next.
 */
final class Upstrokes {
  private static final double MIN_STEEPNESS = 0.35;

  private final double[] pleth;
  private final double leastSlope;

  /** What is steep is judged without so many slopes at each end. */
  Upstrokes(double[] pleth, int margin) {
    this.pleth = pleth;
    double steepest = Double.NEGATIVE_INFINITY;
    for (int at = margin; at < pleth.length - 1 - margin; at++) {
      double slope = slope(at);
      steepest = slope > steepest ? slope : steepest;
    }
    this.leastSlope = MIN_STEEPNESS * steepest;
  }

  /** The places among these slopes, to a fraction of one, that have no steeper one within reach. */
  double[] among(int from, int to, int reach) {
    double[] places = {};
    for (int at = from; at < to; at++) {
      if (slope(at) > leastSlope && isSteepestAround(at, reach)) {
        places = Arrays.copyOf(places, places.length + 1);
        places[places.length - 1] = at + Series.vertex(slope(at - 1), slope(at), slope(at + 1));
      }
    }
    return places;
  }

  private boolean isSteepestAround(int at, int reach) {
    double own = slope(at);
    // Outwards, since most slopes are beaten by their very neighbour.
    for (int step = 1; step <= reach; step++) {
      if ((at >= step && slope(at - step) >= own)
          || (at + step < pleth.length - 1 && slope(at + step) > own)) {
        return false;
      }
    }
    return true;
  }

  private double slope(int at) {
    return pleth[at + 1] - pleth[at];
  }
}
