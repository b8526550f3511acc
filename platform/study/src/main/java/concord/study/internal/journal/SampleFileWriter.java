package concord.study.internal.journal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quantity;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Waveform;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Json;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the sample file of one processing run.
 *
 * <p>A failed write is kept until {@link #close}: thrown at once, it would pass through the plugin
 * and look like the plugin's fault. What comes after closing is dropped.
 */
public final class SampleFileWriter implements DecodedSink, Closeable {
  /** Stays within what the index numbers, and far above what any device has. */
  public static final int MAX_CHANNELS = 1000;

  /** Ten readings a second fit a clock as well as a thousand. */
  private static final Duration READING_SPACING = Duration.ofMillis(100);

  /** A reading that comes again after this long shows that the clock may have stopped. */
  private static final Duration REPEAT_SPACING = Duration.ofMillis(500);

  /** Later ones are still counted, and their bytes are in the journal. */
  private static final int MAX_REJECTIONS = 10_000;

  private final Path path;
  private final OutputStream file;
  private final GZIPOutputStream zip;
  private final DataOutputStream out;
  private final Map<String, Integer> channelIds = new HashMap<>();
  private final List<Channel> channels = new ArrayList<>();
  private DeviceTime lastReading = DeviceTime.NONE;
  private Duration lastReadingArrival = Duration.ZERO;
  private int rejections;
  private boolean closed;
  private @Nullable IOException failure;

  private interface Fields {
    void write() throws IOException;
  }

  public SampleFileWriter(Path path, Processing processing) throws IOException {
    this.path = path;
    file = Files.newOutputStream(path);
    file.write(SampleFormat.HEADER.bytes());
    zip = new QuickZip(file);
    out = new DataOutputStream(new BufferedOutputStream(zip, 1 << 16));
    SampleFormat.writeText(out, Json.STORED.writeValueAsString(processing));
  }

  @Override
  public synchronized void reading(Duration arrival, DeviceTime time) {
    if (time instanceof DeviceTime.None) {
      return;
    }
    Duration step = time.sinceZero().minus(lastReading.sinceZero());
    if (ClockKind.of(time) != ClockKind.of(lastReading)
        || step.isNegative()
        || step.compareTo(READING_SPACING) >= 0
        || (step.isZero() && arrival.minus(lastReadingArrival).compareTo(REPEAT_SPACING) >= 0)) {
      lastReading = time;
      lastReadingArrival = arrival;
      write(SampleFormat.READING, arrival, () -> SampleFormat.writeTime(out, time));
    }
  }

  @Override
  public synchronized void sample(Duration arrival, Sample sample) {
    int channel = channelId(arrival, sample.channel());
    long periodNanos = sample.period().toNanos();
    if (sample.specimen().isPresent()) {
      write(
          SampleFormat.SPECIMEN,
          arrival,
          () -> {
            SampleFormat.writeText(out, sample.specimen().id());
            out.writeLong(sample.specimen().revision());
          });
    }
    write(
        SampleFormat.SAMPLE,
        arrival,
        () -> {
          out.writeShort(channel);
          SampleFormat.writeTime(out, sample.time());
          out.writeLong(periodNanos);
          out.writeDouble(sample.value());
          out.writeByte(SampleFormat.QUALITIES.indexOf(sample.quality()));
          SampleFormat.writeText(out, String.join(" ", sample.flags()));
        });
  }

  @Override
  public synchronized void waveform(Duration arrival, Waveform waveform) {
    int channel = channelId(arrival, waveform.channel());
    write(
        SampleFormat.WAVEFORM,
        arrival,
        () -> {
          out.writeShort(channel);
          SampleFormat.writeTime(out, waveform.start());
          out.writeDouble(waveform.rateHz());
          out.writeInt(waveform.size());
          for (int index = 0; index < waveform.size(); index++) {
            out.writeFloat((float) waveform.value(index));
          }
        });
  }

  @Override
  public synchronized void event(Duration arrival, Event event) {
    write(
        SampleFormat.EVENT,
        arrival,
        () -> {
          SampleFormat.writeTime(out, event.time());
          SampleFormat.writeText(out, event.kind().name());
          SampleFormat.writeText(out, event.text());
        });
  }

  @Override
  public synchronized void rejected(Duration arrival, Rejection rejection) {
    if (rejections < MAX_REJECTIONS) {
      rejections++;
      write(
          SampleFormat.REJECTION,
          arrival,
          () -> {
            out.writeLong(rejection.line());
            SampleFormat.writeText(out, rejection.reason());
          });
    }
  }

  @Override
  public synchronized void interrupted(Duration arrival) {
    lastReading = DeviceTime.NONE;
    write(SampleFormat.INTERRUPTION, arrival, () -> {});
  }

  /** Lets other commands read all that has been written so far. */
  public synchronized void flush() {
    try {
      if (!closed && failure == null) {
        out.flush();
      }
    } catch (IOException fault) {
      failure = fault;
    }
  }

  /** Throws for what is the plugin's fault: too many channels, or one that changes its quantity. */
  private int channelId(Duration arrival, Channel channel) {
    Integer known = channelIds.get(channel.name());
    if (known != null) {
      if (!channels.get(known).equals(channel)) {
        throw new IllegalArgumentException(
            "The channel " + channel.name() + " changed its quantity");
      }
      return known;
    }
    if (channels.size() == MAX_CHANNELS) {
      throw new IllegalArgumentException("A device may have at most " + MAX_CHANNELS + " channels");
    }
    channelIds.put(channel.name(), channels.size());
    channels.add(channel);
    write(
        SampleFormat.CHANNEL,
        arrival,
        () -> {
          Quantity quantity = channel.quantity();
          for (String text :
              List.of(channel.name(), quantity.id(), quantity.label(), quantity.unit())) {
            SampleFormat.writeText(out, text);
          }
        });
    return channels.size() - 1;
  }

  private void write(int tag, Duration arrival, Fields fields) {
    if (closed || failure != null) {
      return;
    }
    try {
      out.writeByte(tag);
      out.writeLong(arrival.toNanos());
      fields.write();
    } catch (IOException fault) {
      failure = fault;
    } catch (RuntimeException fault) {
      failure = new IOException("a plugin gave a record that cannot be stored", fault);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (file;
        out) {
      if (failure != null) {
        throw failure;
      }
      out.flush();
      zip.finish();
      Disk.sync(path);
    }
  }

  private static final class QuickZip extends GZIPOutputStream {
    QuickZip(OutputStream file) throws IOException {
      super(file, 1 << 16, true);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
