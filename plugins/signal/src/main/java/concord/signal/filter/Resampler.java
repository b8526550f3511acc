package concord.signal.filter;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Puts unevenly timed values on an even grid. Each output is the mean, over one step of the grid,
 * of the straight lines between the inputs, so a much faster input is averaged and not aliased.
 */
public final class Resampler {
  private final double rateHz;
  private final Consumer<double[]> sink;
  private final double[] last;
  private final double[] area;
  private double position = Double.NaN;
  private double startSeconds;
  private long cell;

  /**
   * Resamples several signals that share their times.
   *
   * @param sink takes one value of each signal; the array is reused. Output {@code n} covers the
   *     step that begins {@code n / rateHz} after the first input
   */
  public Resampler(double rateHz, int signals, Consumer<double[]> sink) {
    this.rateHz = rateHz;
    this.sink = sink;
    this.last = new double[signals];
    this.area = new double[signals];
  }

  /** Takes one value of each signal. Times must not decrease. */
  public void next(double seconds, double... values) {
    if (Double.isNaN(position)) {
      startSeconds = seconds;
      position = 0;
    }
    double target = (seconds - startSeconds) * rateHz;
    while (position < target) {
      double end = Math.min(target, cell + 1.0);
      double share = (end - position) / (target - position);
      for (int signal = 0; signal < last.length; signal++) {
        double reached = last[signal] + share * (values[signal] - last[signal]);
        area[signal] += (last[signal] + reached) / 2 * (end - position);
        last[signal] = reached;
      }
      position = end;
      if (position >= cell + 1.0) {
        sink.accept(area);
        Arrays.fill(area, 0);
        cell++;
      }
    }
    System.arraycopy(values, 0, last, 0, last.length);
  }
}
