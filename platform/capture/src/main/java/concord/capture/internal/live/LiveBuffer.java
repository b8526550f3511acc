package concord.capture.internal.live;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Sample;
import concord.api.Waveform;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;

/**
 * The last minutes of a running recording, in memory. Decoders only add to it, so no viewer can
 * hold them up.
 */
public final class LiveBuffer {
  public static final Duration WINDOW = Duration.ofMinutes(10);

  private static final int MAX_VALUES = 20_000;
  private static final int MAX_BLOCKS = 400;

  private final BoundedChannels<Value> values = new BoundedChannels<>(MAX_VALUES);
  private final BoundedChannels<Block> blocks = new BoundedChannels<>(MAX_BLOCKS);
  private long count;

  /** {@code time} and {@code arrival} count from the recording's start. */
  public record Value(long number, String device, Duration time, Duration arrival, Sample sample) {
    public String name() {
      return nameOf(device, sample.channel());
    }
  }

  /** A block of a waveform. */
  public record Block(long number, String device, Duration time, Waveform waveform) {}

  /** All that is held, of which {@code count} is the last number. */
  public record Contents(long count, List<Value> values, List<Block> blocks) {}

  /** Takes one device's results. */
  public DecodedSink of(String device) {
    return new DecodedSink() {
      private DeviceTime latest = DeviceTime.NONE;

      @Override
      public void reading(Duration arrival, DeviceTime time) {
        latest = time instanceof DeviceTime.None ? latest : time;
      }

      @Override
      public void sample(Duration arrival, Sample sample) {
        add(
            values,
            nameOf(device, sample.channel()),
            number -> new Value(number, device, place(arrival, sample.time()), arrival, sample));
      }

      @Override
      public void waveform(Duration arrival, Waveform waveform) {
        add(
            blocks,
            nameOf(device, waveform.channel()),
            number -> new Block(number, device, place(arrival, waveform.start()), waveform));
      }

      /** A value over a window arrives well after the time that it stands for. */
      private Duration place(Duration arrival, DeviceTime time) {
        return time instanceof DeviceTime.Counter then && latest instanceof DeviceTime.Counter now
            ? arrival.minus(now.count().minus(then.count()))
            : arrival;
      }
    };
  }

  public Contents contents() {
    Contents held = copy();
    return new Contents(
        held.count(),
        held.values().stream().sorted(Comparator.comparingLong(Value::number)).toList(),
        held.blocks().stream().sorted(Comparator.comparingLong(Block::number)).toList());
  }

  /** Returns when there is something after a number, or the wait is over. It may return sooner. */
  @SuppressWarnings("WaitNotInLoop") // Callers poll, so an early return does no harm.
  public synchronized void awaitAfter(long number, Duration timeout) throws InterruptedException {
    if (count <= number) {
      wait(timeout.toMillis());
    }
  }

  /** In no order, since decoders wait for it. */
  private synchronized Contents copy() {
    return new Contents(count, values.all().toList(), blocks.all().toList());
  }

  private static String nameOf(String device, Channel channel) {
    return device + "." + channel.name();
  }

  private synchronized <T> void add(
      BoundedChannels<T> held, String channel, LongFunction<T> numbered) {
    held.add(channel, numbered.apply(++count));
    notifyAll();
  }
}
