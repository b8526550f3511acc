package concord.wfdb.internal;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.FileSet;
import concord.api.Output;
import concord.api.UnreadableInputException;
import concord.signal.measurement.Signal;
import concord.signal.measurement.Signals;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a record's files as they come: its header, and then each segment's header and signal files.
 */
final class RecordDecoder implements Decoder {
  private final Signals signals;
  private final Output output;
  private final FileSet files = new FileSet(this::decoderOf);
  private final Map<String, Decoder> signalFiles = new HashMap<>();
  private final Map<String, DeviceTime> segmentStarts = new HashMap<>();
  private boolean hasHeader;

  RecordDecoder(Signals signals, Output output) {
    this.signals = signals;
    this.output = output;
  }

  @Override
  public void accept(byte[] bytes) {
    files.accept(bytes);
  }

  @Override
  public void finish() {
    files.finish();
    signals.requireAllFound();
  }

  private Decoder decoderOf(String name) {
    if (!RecordHeader.isHeader(name)) {
      return Optional.ofNullable(signalFiles.remove(name))
          .orElseThrow(() -> new UnreadableInputException("no header describes the file " + name));
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    return new Decoder() {
      @Override
      public void accept(byte[] bytes) {
        if (text.size() + bytes.length > RecordHeader.MAX_BYTES) {
          throw new UnreadableInputException(
              "the header " + name + " is larger than 256 KiB, the most that is read");
        }
        text.writeBytes(bytes);
      }

      @Override
      public void finish() {
        header(name, RecordHeader.parse(text.toByteArray()));
      }
    };
  }

  private void header(String name, RecordHeader header) {
    DeviceTime start =
        hasHeader ? segmentStarts.getOrDefault(name, header.start()) : startOf(header);
    hasHeader = true;
    long frames = 0;
    for (RecordHeader.Segment segment : header.segments()) {
      segmentStarts.put(segment.name() + ".hea", start.plus(header.lengthOf(frames)));
      frames += segment.frames();
    }
    List<Optional<Signal>> found =
        signals.add(
            header.signals().stream().map(line -> line.source(header.framesPerSecond())).toList());
    Map<String, List<SignalFile.Track>> tracks = new HashMap<>();
    for (int at = 0; at < found.size(); at++) {
      SignalLine line = header.signals().get(at);
      tracks
          .computeIfAbsent(line.file(), first -> new ArrayList<>())
          .add(new SignalFile.Track(line, found.get(at)));
    }
    tracks.forEach(
        (file, own) -> signalFiles.put(file, new SignalFile(file, header, start, own, output)));
  }

  /** A time of day cannot tell a step back to the start, or a long gap, from the next day. */
  private static DeviceTime startOf(RecordHeader header) {
    return header.start() instanceof DeviceTime.TimeOfDay && header.files().size() > 1
        ? new DeviceTime.Elapsed(Duration.ZERO)
        : header.start();
  }
}
