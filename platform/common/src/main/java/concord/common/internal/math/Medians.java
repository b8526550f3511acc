package concord.common.internal.math;

import java.util.stream.DoubleStream;

/** Computes medians. */
public final class Medians {
  private Medians() {}

  /** NaN if there are none. */
  public static double of(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
