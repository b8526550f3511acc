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
    double from = position;
    while (position < target) {
      double cellEnd = cell + 1.0;
      double end = target < cellEnd ? target : cellEnd;
      double share = ((position + end) / 2 - from) / (target - from);
      for (int signal = 0; signal < area.length; signal++) {
        area[signal] += (last[signal] + share * (values[signal] - last[signal])) * (end - position);
      }
      position = end;
      if (position >= cellEnd) {
        sink.accept(area);
        Arrays.fill(area, 0);
        cell++;
      }
    }
    for (int signal = 0; signal < last.length; signal++) {
      last[signal] = values[signal];
    }
  }
}
