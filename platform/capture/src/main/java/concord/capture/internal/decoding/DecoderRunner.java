package concord.capture.internal.decoding;

import static java.util.Objects.requireNonNull;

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
  private final Consumer<byte[]> replies;
  private final Consumer<RefusedException> faults;
  private @Nullable Decoder decoder;
  private boolean hasFailed;
  private Duration now = Duration.ZERO;
  private Duration latestTick = Duration.ZERO;

  /** {@code faults} hears of each exception. If it returns, a new decoder takes the next bytes. */
  public DecoderRunner(
      Binding binding,
      DecodedSink sink,
      Consumer<byte[]> replies,
      Consumer<RefusedException> faults) {
    this.binding = binding;
    this.sink = sink;
    this.replies = replies;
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
      case CONNECTED, LOST, CLOSED -> {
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

  /** Bytes are missing here. */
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
      replies.accept(bytes.clone());
    }
  }
}
