package concord.signal.sensor;

import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Rejection;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a counter that wrapped, restarted or skipped from one that was garbled on the way. A line
 * with a surprising count waits for the next line to bear it out: one lost digit must not move all
 * that follows.
 */
final class CounterCheck<M> {
  private static final double[] WRAPS = {0x1p8, 0x1p16, 0x1p24, 0x1p31, 0x1p32};

  private final Output output;
  private final double millisPerCount;
  private final DeviceTime zero;
  private final double longestStep;
  private final BiConsumer<M, DeviceTime> measured;
  private final Runnable gap;
  private @Nullable Counted<M> doubted;
  private double last = Double.NaN;
  private double lastStep = Double.POSITIVE_INFINITY;

  /** The lesser of the last two steps, since one may be a pause. */
  private double usualStep;

  private double wrapped;

  private record Counted<M>(M measurement, double count, long line) {}

  CounterCheck(
      Output output,
      SensorClock clock,
      Duration longestStep,
      BiConsumer<M, DeviceTime> measured,
      Runnable gap) {
    this.output = output;
    this.millisPerCount = clock.millisPerCount();
    this.zero = clock.zero();
    this.longestStep = Math.max(1, longestStep.toNanos() / 1e6 / millisPerCount);
    this.measured = measured;
    this.gap = gap;
  }

  /** Takes a line, of which the very first may have lost its start. */
  void next(M measurement, double count, long line) {
    Counted<M> earlier = doubted;
    if (earlier != null && isStray(earlier.count(), count)) {
      doubted = null;
      output.rejected(new Rejection("its time does not fit the lines around it", earlier.line()));
    }
    flush();
    if (Double.isNaN(last) ? line == 1 : count < last || count - last > surprisingStep()) {
      doubted = new Counted<>(measurement, count, line);
    } else {
      commit(measurement, count);
    }
  }

  /** Gives a waiting line the benefit of the doubt. */
  void flush() {
    Counted<M> waiting = doubted;
    if (waiting != null) {
      doubted = null;
      commit(waiting.measurement(), waiting.count());
    }
  }

  /** A line that waits is stamped with the next one's arrival, so a slow sensor's must not wait. */
  private double surprisingStep() {
    return Math.max(longestStep, 3 * usualStep);
  }

  private boolean isStray(double doubtedCount, double next) {
    if (Double.isNaN(last)) {
      return next - doubtedCount > longestStep && digits(doubtedCount) < digits(next);
    }
    return next > last && (doubtedCount < last || doubtedCount > next);
  }

  private void commit(M measurement, double count) {
    if (count < last) {
      OptionalDouble wrap =
          DoubleStream.of(WRAPS)
              .filter(size -> last < size && count + size - last <= 3 * usualStep + 2)
              .findFirst();
      wrapped = wrap.isPresent() ? wrapped + wrap.getAsDouble() : 0;
      if (wrap.isEmpty()) {
        gap.run();
      }
    } else if (count > last) {
      usualStep = Math.min(lastStep, count - last);
      lastStep = count - last;
      if (lastStep > longestStep) {
        gap.run();
      }
    }
    last = count;
    long micros = (long) Math.rint((wrapped + count) * millisPerCount * 1e3);
    DeviceTime time = zero.plus(Duration.ofNanos(micros * 1000));
    output.accepted(time);
    measured.accept(measurement, time);
  }

  private static int digits(double count) {
    return Long.toString((long) count).length();
  }
}
