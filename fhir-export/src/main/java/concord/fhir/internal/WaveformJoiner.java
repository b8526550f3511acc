package concord.fhir.internal;

import concord.api.Waveform;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;

/**
 * Joins one channel's blocks into stretches for SampledData, which has one period and so can hold
 * no gap.
 */
final class WaveformJoiner {
  private static final int MAX_VALUES = 3000;

  private final Sink sink;
  private final StringBuilder data = new StringBuilder();
  private Instant start = Instant.EPOCH;
  private double rateHz;
  private int count;
  private long stretches;

  /** Takes each stretch, with its number from 0. */
  interface Sink {
    void accept(long number, Instant start, double rateHz, String data) throws IOException;
  }

  WaveformJoiner(Sink sink) {
    this.sink = sink;
  }

  void add(Instant blockStart, Waveform block) throws IOException {
    double valuesSinceStart = Duration.between(start, blockStart).toMillis() / 1000.0 * rateHz;
    if (block.rateHz() != rateHz
        || Math.abs(valuesSinceStart - count) > 0.5 + rateHz / 1000
        || count + block.size() > MAX_VALUES) {
      flush();
      start = blockStart;
      rateHz = block.rateHz();
    }
    for (int at = 0; at < block.size(); at++) {
      double value = block.value(at);
      data.append(count++ == 0 ? "" : " ")
          .append(
              Double.isFinite(value)
                  ? new BigDecimal(Float.toString((float) value))
                      .stripTrailingZeros()
                      .toPlainString()
                  : "E");
    }
  }

  void flush() throws IOException {
    if (count > 0) {
      sink.accept(stretches++, start, rateHz, data.toString());
    }
    data.setLength(0);
    count = 0;
  }
}
