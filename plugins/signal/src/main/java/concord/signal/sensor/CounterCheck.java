package concord.signal.sensor;

import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Rejection;
import concord.signal.text.Line;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a counter that wrapped, restarted or skipped from one that was garbled on the way. A line
 * with a surprising count waits for the next line to bear it out: one lost digit must not move all
 * that follows.
 */
final class CounterCheck<M> {
  private static final double[] WRAPS_MS = {0x1p16, 0x1p24, 0x1p31, 0x1p32};

  private final Output output;
  private final SensorHandler<M> handler;
  private final double longestStepMs;
  private @Nullable Counted<M> doubted;
  private double lastMs = Double.NaN;
  private double lastStepMs;
  private double wrappedMs;

  private record Counted<M>(M measurement, double countMs, Line line) {}

  CounterCheck(Output output, SensorHandler<M> handler) {
    this.output = output;
    this.handler = handler;
    this.longestStepMs = handler.longestStep().toNanos() / 1e6;
  }

  /** Takes a line; {@code mayBeCut} if it is the first seen, and so may have lost its start. */
  void next(M measurement, double countMs, Line line, boolean mayBeCut) {
    Counted<M> earlier = doubted;
    if (earlier != null && isStray(earlier.countMs(), countMs)) {
      doubted = null;
      output.rejected(
          new Rejection("its time does not fit the lines around it", earlier.line().number()));
    }
    flush();
    Counted<M> counted = new Counted<>(measurement, countMs, line);
    if (Double.isNaN(lastMs) ? mayBeCut : countMs < lastMs || countMs - lastMs > longestStepMs) {
      doubted = counted;
    } else {
      commit(counted);
    }
  }

  /** Gives a waiting line the benefit of the doubt. */
  void flush() {
    Counted<M> waiting = doubted;
    if (waiting != null) {
      doubted = null;
      commit(waiting);
    }
  }

  private boolean isStray(double doubtedMs, double nextMs) {
    if (Double.isNaN(lastMs)) {
      return nextMs - doubtedMs > longestStepMs && digits(doubtedMs) < digits(nextMs);
    }
    return nextMs > lastMs && (doubtedMs < lastMs || doubtedMs > nextMs);
  }

  private void commit(Counted<M> counted) {
    double countMs = counted.countMs();
    if (countMs < lastMs) {
      OptionalDouble wrap =
          DoubleStream.of(WRAPS_MS)
              .filter(size -> lastMs < size && countMs + size - lastMs <= 3 * lastStepMs + 2)
              .findFirst();
      wrappedMs = wrap.isPresent() ? wrappedMs + wrap.getAsDouble() : 0;
      if (wrap.isEmpty()) {
        handler.gap();
      }
    } else if (countMs - lastMs > longestStepMs) {
      handler.gap();
    } else if (countMs > lastMs) {
      lastStepMs = countMs - lastMs;
    }
    lastMs = countMs;
    DeviceTime time =
        new DeviceTime.Counter(Duration.ofNanos(Math.round((wrappedMs + countMs) * 1e3) * 1000));
    output.accepted(time);
    handler.measured(counted.measurement(), time);
  }

  private static int digits(double count) {
    return Long.toString((long) count).length();
  }
}
