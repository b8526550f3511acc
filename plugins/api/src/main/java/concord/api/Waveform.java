package concord.api;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A block of evenly spaced values. NaN marks a missing one; a gap starts a new block. */
public final class Waveform {
  private final Channel channel;
  private final DeviceTime start;
  private final double rateHz;
  private final double[] values;

  /**
   * Copies the values.
   *
   * @param start the time of the first value
   */
  public Waveform(Channel channel, DeviceTime start, double rateHz, double[] values) {
    if (!Double.isFinite(rateHz) || rateHz <= 0) {
      throw new IllegalArgumentException("A waveform's rate must be positive: " + rateHz);
    }
    this.channel = channel;
    this.start = start;
    this.rateHz = rateHz;
    this.values = values.clone();
  }

  public Channel channel() {
    return channel;
  }

  /** The time of the first value. */
  public DeviceTime start() {
    return start;
  }

  public double rateHz() {
    return rateHz;
  }

  public int size() {
    return values.length;
  }

  public double value(int index) {
    return values[index];
  }

  /** How long after the first value this one lies. */
  public Duration offset(int index) {
    return Duration.ofNanos(Math.round(index * 1e9 / rateHz));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Waveform that
        && channel.equals(that.channel)
        && start.equals(that.start)
        && rateHz == that.rateHz
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(channel, start, rateHz, Arrays.hashCode(values));
  }

  @Override
  public String toString() {
    return "Waveform[%s, %s, %s Hz, %d values]".formatted(channel.name(), start, rateHz, size());
  }
}
