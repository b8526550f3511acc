package concord.study.internal.journal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Specimen;
import concord.api.Waveform;
import concord.common.internal.io.Json;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Plays a sample file back in the order in which it was written. Needs no plugin. */
public final class SampleFileReader {
  private final DataInputStream in;
  private final DecodedSink sink;
  private final List<Channel> channels = new ArrayList<>();
  private Specimen specimenOfNext = Specimen.NONE;

  private SampleFileReader(DataInputStream in, DecodedSink sink) {
    this.in = in;
    this.sink = sink;
  }

  public static Processing read(Path path, DecodedSink sink) throws IOException {
    List<Processing> header = new ArrayList<>();
    read(path, header::add, sink);
    return header.get(0);
  }

  /**
   * Of a file that is still being written, and may end anywhere. Empty if it has not even its
   * header.
   */
  public static Optional<Processing> readSoFar(Path path, DecodedSink sink) throws IOException {
    List<Processing> header = new ArrayList<>();
    try {
      if (Files.exists(path)) {
        read(path, header::add, sink);
      }
    } catch (EOFException asFarAsItGoes) {
      // The rest comes next time.
    }
    return header.stream().findFirst();
  }

  private static void read(Path path, Consumer<Processing> header, DecodedSink sink)
      throws IOException {
    try (InputStream file = Files.newInputStream(path)) {
      SampleFormat.HEADER.read(file, path);
      try (DataInputStream in =
          new DataInputStream(
              new BufferedInputStream(new GZIPInputStream(file, 1 << 16), 1 << 16))) {
        header.accept(Json.STORED.readValue(SampleFormat.readText(in), Processing.class));
        SampleFileReader reader = new SampleFileReader(in, sink);
        for (int tag = in.read(); tag >= 0; tag = in.read()) {
          reader.record(tag, Duration.ofNanos(in.readLong()));
        }
      }
    }
  }

  private void record(int tag, Duration arrival) throws IOException {
    switch (tag) {
      case SampleFormat.CHANNEL ->
          channels.add(new Channel(text(), new Quantity(text(), text(), text())));
      case SampleFormat.READING -> sink.reading(arrival, SampleFormat.readTime(in));
      case SampleFormat.SPECIMEN -> specimenOfNext = new Specimen(text(), in.readLong());
      case SampleFormat.SAMPLE -> {
        sink.sample(arrival, sample());
        specimenOfNext = Specimen.NONE;
      }
      case SampleFormat.WAVEFORM -> sink.waveform(arrival, waveform());
      case SampleFormat.EVENT -> {
        DeviceTime time = SampleFormat.readTime(in);
        sink.event(arrival, new Event(Event.Kind.valueOf(text()), text(), time));
      }
      case SampleFormat.REJECTION -> {
        long line = in.readLong();
        sink.rejected(arrival, new Rejection(text(), line));
      }
      case SampleFormat.INTERRUPTION -> sink.interrupted(arrival);
      default -> throw new IOException("unknown record " + tag + " in a sample file");
    }
  }

  private Sample sample() throws IOException {
    Channel channel = channels.get(in.readUnsignedShort());
    DeviceTime time = SampleFormat.readTime(in);
    Duration period = Duration.ofNanos(in.readLong());
    double value = in.readDouble();
    Quality quality = SampleFormat.QUALITIES.get(in.readByte());
    String flags = text();
    return new Sample(
        channel,
        value,
        quality,
        flags.isEmpty() ? List.of() : List.of(flags.split(" ")),
        time,
        period,
        specimenOfNext);
  }

  private Waveform waveform() throws IOException {
    Channel channel = channels.get(in.readUnsignedShort());
    DeviceTime start = SampleFormat.readTime(in);
    double rateHz = in.readDouble();
    double[] values = new double[in.readInt()];
    for (int index = 0; index < values.length; index++) {
      values[index] = in.readFloat();
    }
    return new Waveform(channel, start, rateHz, values);
  }

  private String text() throws IOException {
    return SampleFormat.readText(in);
  }
}
