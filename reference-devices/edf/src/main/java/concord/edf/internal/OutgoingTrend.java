package concord.edf.internal;

import concord.api.Quality;
import concord.api.Range;
import concord.api.Sample;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A trend at 1 Hz. A slower one holds each value until the next is due, but never across a gap. */
final class OutgoingTrend implements OutgoingSignal {
  /** Of the usual step. */
  private static final double LONGEST_HOLD = 1.5;

  private final NavigableMap<Long, DoubleSummaryStatistics> bySecond = new TreeMap<>();

  /** A value that is not good still ends the one before. */
  void add(Instant time, Sample sample) {
    DoubleSummaryStatistics good =
        bySecond.computeIfAbsent(time.getEpochSecond(), first -> new DoubleSummaryStatistics());
    if (sample.quality() == Quality.GOOD) {
      good.accept(sample.value());
    }
  }

  @Override
  public int samples() {
    return 1;
  }

  @Override
  public Range span() {
    return new Range((double) bySecond.firstKey(), (double) bySecond.lastKey() + usualStep() - 1);
  }

  @Override
  public float[] values(long fromSecond, int seconds) {
    float[] values = new float[seconds];
    Arrays.fill(values, Float.NaN);
    long step = usualStep();
    bySecond.forEach(
        (second, good) -> {
          Long next = bySecond.higherKey(second);
          long end =
              next != null && next - second <= Math.ceil(LONGEST_HOLD * step) && step > 1
                  ? next
                  : Math.min(second + step, next == null ? Long.MAX_VALUE : next);
          Arrays.fill(
              values,
              (int) (second - fromSecond),
              (int) Math.min(seconds, end - fromSecond),
              good.getCount() == 0 ? Float.NaN : (float) good.getAverage());
        });
    return values;
  }

  private long usualStep() {
    long[] times = bySecond.keySet().stream().mapToLong(Long::longValue).toArray();
    long[] steps =
        IntStream.range(1, times.length)
            .mapToLong(at -> times[at] - times[at - 1])
            .sorted()
            .toArray();
    return steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
  }
}
