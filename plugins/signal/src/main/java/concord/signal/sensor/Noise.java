package concord.signal.sensor;

import java.util.stream.IntStream;

/** The noise on a smooth curve, judged without knowing its shape. */
public final class Noise {
  /** The median of |a − 2b + c| for three normal values whose standard deviation is 1. */
  private static final double MEDIAN_BEND = 0.6745 * Math.sqrt(6);

  private Noise() {}

  /** Its standard deviation. A few edges in the curve do not count; with too few points it is 0. */
  public static double of(double[] points) {
    double[] bends =
        IntStream.range(2, points.length)
            .mapToDouble(at -> Math.abs(points[at - 2] - 2 * points[at - 1] + points[at]))
            .sorted()
            .toArray();
    return bends.length == 0 ? 0 : bends[bends.length / 2] / MEDIAN_BEND;
  }
}
