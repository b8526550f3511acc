package concord.edf.internal;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.api.UnreadableInputException;
import concord.signal.measurement.Signal;
import concord.signal.measurement.Signals;
import java.nio.ByteBuffer;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a file's header, and then one whole data record at a time. */
final class EdfDecoder implements Decoder {
  /** The standard advises 61,440 bytes. */
  private static final int MAX_RECORD_BYTES = 16 << 20;

  private static final double MAX_SECONDS = 1e9;

  private final Signals signals;
  private final Output output;
  private ByteBuffer part = ByteBuffer.allocate(FileHeader.BYTES);
  private @Nullable FileHeader file;
  private List<Stored> stored = List.of();
  private long records;
  private double firstOnset;
  private boolean hasSurplus;

  /** A signal, and where it lies in a record. */
  private record Stored(SignalHeader header, int offset, Optional<Signal> signal) {}

  EdfDecoder(Signals signals, Output output) {
    this.signals = signals;
    this.output = output;
  }

  @Override
  public void accept(byte[] bytes) {
    for (int at = 0; at < bytes.length; ) {
      int count = Math.min(part.remaining(), bytes.length - at);
      part.put(bytes, at, count);
      at += count;
      if (!part.hasRemaining()) {
        read(part.clear().array());
      }
    }
  }

  @Override
  public void finish() {
    if (file == null || stored.isEmpty()) {
      throw new UnreadableInputException(
          "it ends within its header, so it is cut short or is not an EDF file. Copy the file again");
    }
    if (records < file.records() || (file.records() <= 0 && part.position() > 0)) {
      warn("the file is cut short. Its " + records + " whole records are read");
    } else if (hasSurplus || part.position() > 0) {
      warn("more bytes follow the " + records + " records that its header names, and are not read");
    }
    signals.requireAllFound();
  }

  private void read(byte[] bytes) {
    if (file == null) {
      file = FileHeader.parse(bytes);
      part = ByteBuffer.allocate(SignalHeader.BYTES * file.signals());
    } else if (stored.isEmpty()) {
      describe(file, SignalHeader.parse(bytes, file.signals()));
    } else if (records == file.records() && records > 0) {
      hasSurplus = true;
    } else {
      record(file, bytes);
      records++;
    }
  }

  private void describe(FileHeader header, List<SignalHeader> all) {
    long size = all.stream().mapToLong(SignalHeader::samples).sum() * header.sampleBytes();
    if (size == 0 || size > MAX_RECORD_BYTES) {
      throw new UnreadableInputException(
          "by its header a record has "
              + size
              + " bytes, where 1 to 16 Mi are read. Export the file again with shorter records");
    }
    if (header.simulated()) {
      output.event(
          new Event(
              Event.Kind.SIMULATED, "Concord's export of a simulator's values", DeviceTime.NONE));
    }
    IntPredicate hasValues =
        at ->
            !all.get(at).isAnnotations() && all.get(at).samples() > 0 && header.recordSeconds() > 0;
    List<Integer> readable =
        IntStream.range(0, all.size())
            .filter(hasValues.and(at -> all.get(at).hasScale()))
            .boxed()
            .toList();
    IntStream.range(0, all.size())
        .filter(hasValues.and(at -> !all.get(at).hasScale()))
        .forEach(
            at ->
                warn(
                    "the signal '"
                        + all.get(at).label()
                        + "' has a minimum that is not below its maximum, so it has no scale and is not read"));
    List<Optional<Signal>> found =
        signals.add(
            readable.stream().map(at -> all.get(at).source(header.recordSeconds())).toList());
    List<Stored> placed = new ArrayList<>();
    for (int at = 0, offset = 0;
        at < all.size();
        offset += all.get(at++).samples() * header.sampleBytes()) {
      placed.add(
          new Stored(
              all.get(at),
              offset,
              readable.contains(at) ? found.get(readable.indexOf(at)) : Optional.empty()));
    }
    stored = placed;
    part = ByteBuffer.allocate((int) size);
  }

  private void record(FileHeader header, byte[] bytes) {
    List<Annotation> annotations =
        stored.stream()
            .filter(one -> one.header().isAnnotations())
            .flatMap(
                one ->
                    Annotation.in(
                        bytes, one.offset(), one.header().samples() * header.sampleBytes())
                        .stream())
            .toList();
    OptionalDouble stated = annotations.stream().mapToDouble(Annotation::onsetSeconds).findFirst();
    // A continuous file may begin a part of a second after the time in its header.
    firstOnset = records == 0 ? stated.orElse(0) : firstOnset;
    OptionalDouble onset =
        header.discontinuous()
            ? stated
            : OptionalDouble.of(firstOnset + records * header.recordSeconds());
    if (!(onset.orElse(Double.NaN) < MAX_SECONDS)) {
      output.rejected(Rejection.of("a record does not say when it begins"));
      return;
    }
    DeviceTime time = at(header, onset.getAsDouble());
    output.accepted(time);
    for (Annotation annotation : annotations) {
      annotation
          .texts()
          .forEach(
              text ->
                  output.event(
                      new Event(Event.Kind.NOTE, text, at(header, annotation.onsetSeconds()))));
    }
    for (Stored one : stored) {
      one.signal()
          .ifPresent(
              signal ->
                  signal.emit(
                      time,
                      IntStream.range(0, one.header().samples())
                          .mapToDouble(
                              at ->
                                  one.header()
                                      .physical(
                                          digital(
                                              bytes,
                                              one.offset() + at * header.sampleBytes(),
                                              header.sampleBytes())))
                          .toArray()));
    }
  }

  private static int digital(byte[] bytes, int at, int size) {
    int low = bytes[at] & 0xff;
    return size == 2
        ? (bytes[at + 1] << 8) | low
        : (bytes[at + 2] << 16) | ((bytes[at + 1] & 0xff) << 8) | low;
  }

  private static DeviceTime at(FileHeader header, double seconds) {
    return new DeviceTime.Local(header.start().plus(Math.round(seconds * 1e6), ChronoUnit.MICROS));
  }

  private void warn(String warning) {
    output.event(new Event(Event.Kind.WARNING, warning, DeviceTime.NONE));
  }
}
