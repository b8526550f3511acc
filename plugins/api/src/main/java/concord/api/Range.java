package concord.api;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** An interval that includes its ends. */
public record Range(double low, double high) {
  public Range {
    if (!(low <= high)) {
      throw new IllegalArgumentException("A range cannot run from " + low + " to " + high);
    }
  }

  /** From the least to the greatest of one or more values. */
  public static Range of(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return new Range(all.getMin(), all.getMax());
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  public double width() {
    return high - low;
  }
}
