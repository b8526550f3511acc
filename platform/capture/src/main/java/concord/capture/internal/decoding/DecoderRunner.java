package concord.capture.internal.decoding;

import static java.util.Objects.requireNonNull;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.UnreadableInputException;
import concord.api.Waveform;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Binding;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.journal.JournalEntry;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives one plugin's decoder with journal entries. It is the one path that all bytes take, and it
 * keeps a decoder's faults from reaching anything else.
 */
public final class DecoderRunner {
  private final Binding binding;
  private final DecodedSink sink;
  private final Connection connection;
  private final Uplink uplink;
  private final Consumer<RefusedException> faults;
  private @Nullable Decoder decoder;
  private boolean hasFailed;
  private boolean isConnected;
  private Duration now = Duration.ZERO;
  private Duration latestTick = Duration.ZERO;

  /** For bytes that begin with a whole message, from a device that cannot be answered. */
  public DecoderRunner(Binding binding, DecodedSink sink, Consumer<RefusedException> faults) {
    this(binding, sink, Connection.CALLED, Uplink.NONE, faults);
  }

  /** {@code faults} hears of each exception. If it returns, a new decoder takes the next bytes. */
  public DecoderRunner(
      Binding binding,
      DecodedSink sink,
      Connection connection,
      Uplink uplink,
      Consumer<RefusedException> faults) {
    this.binding = binding;
    this.sink = sink;
    this.connection = connection;
    this.uplink = uplink;
    this.faults = faults;
  }

  /** Before any entry, if the bytes are a file's. */
  public void beginFile() {
    call(now, Decoder::beginFile);
  }

  public void feed(JournalEntry entry) {
    switch (entry.kind()) {
      case RECEIVED -> {
        tick(entry.arrival());
        call(entry.arrival(), decoder -> decoder.accept(entry.bytes()));
      }
      case CONNECTED -> {
        tick(entry.arrival());
        interrupt();
        call(now, decoder -> decoder.connected(connection));
        isConnected = true;
      }
      case LOST, CLOSED -> {
        isConnected = false;
        tick(entry.arrival());
        interrupt();
      }
      case SENT -> {}
    }
  }

  public void tick(Duration elapsed) {
    // An idle tick may have run ahead of an entry that was still being written.
    latestTick = elapsed.compareTo(latestTick) > 0 ? elapsed : latestTick;
    call(latestTick, decoder -> decoder.tick(latestTick));
  }

  /** Some of the journal is lost here, so what follows may begin in the middle of a message. */
  public void skipDamage() {
    interrupt();
    call(now, this::rejoin);
  }

  private void rejoin(Decoder decoder) {
    if (isConnected) {
      decoder.connected(connection == Connection.DATAGRAMS ? connection : Connection.JOINED);
    }
  }

  /** Lets the decoder say goodbye, if there is a connection. */
  public void disconnecting() {
    if (isConnected) {
      call(now, Decoder::disconnecting);
    }
  }

  /** The bytes end here, perhaps in the middle of a message. */
  public void interrupt() {
    call(now, Decoder::interrupted);
    sink.interrupted(now);
  }

  public void finish() {
    call(now, Decoder::finish);
  }

  private void call(Duration arrival, Consumer<Decoder> action) {
    now = arrival;
    try {
      Decoder current = decoder;
      if (current == null) {
        current = binding.driver().driver().newDecoder(binding.settings(), new Stamping());
        decoder = current;
        if (hasFailed) {
          current.interrupted();
          rejoin(current);
        }
      }
      action.accept(current);
    } catch (RefusedException | UncheckedIOException fromThePlatform) {
      throw fromThePlatform;
    } catch (UnreadableInputException unreadable) {
      fail(unreadable.getMessage() + ".", unreadable);
    } catch (Exception | LinkageError | AssertionError | StackOverflowError fault) {
      fail(
          "the decoder '%s' of the plugin %s failed with %s."
              .formatted(binding.driver().id(), binding.driver().plugin(), fault),
          fault);
    }
  }

  private void fail(String message, Throwable cause) {
    decoder = null;
    hasFailed = true;
    faults.accept(new RefusedException(message, cause));
  }

  /** Adds the time of arrival to whatever the decoder puts out. */
  private final class Stamping implements Output {
    @Override
    public void accepted(DeviceTime sent) {
      sink.reading(now, requireNonNull(sent));
    }

    @Override
    public void rejected(Rejection rejection) {
      sink.rejected(now, rejection);
    }

    @Override
    public void sample(Sample sample) {
      sink.sample(now, sample);
    }

    @Override
    public void waveform(Waveform waveform) {
      sink.waveform(now, waveform);
    }

    @Override
    public void event(Event event) {
      sink.event(now, event);
    }

    @Override
    public void reply(byte[] bytes) {
      uplink.reply(bytes.clone());
    }

    @Override
    public void send(byte[] bytes) {
      uplink.send(bytes.clone());
    }
  }
}
