package concord.spo2.internal;

import concord.signal.filter.Window;
import java.time.Duration;

/** The mean of the latest whole seconds of the trace's grid. It keeps a sum for each second. */
final class MovingMean {
  private final Window sums;
  private double sum;
  private int count;

  MovingMean(Duration span) {
    sums = new Window((int) span.toSeconds());
  }

  void add(double value) {
    sum += value;
    if (++count == Trace.RATE_HZ) {
      sums.add(sum);
      sum = 0;
      count = 0;
    }
  }

  double value() {
    return Series.mean(sums.values()) / Trace.RATE_HZ;
  }
}
