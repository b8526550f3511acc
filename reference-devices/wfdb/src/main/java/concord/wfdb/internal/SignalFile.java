package concord.wfdb.internal;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.UnreadableInputException;
import concord.signal.measurement.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads one signal file, whose frames hold the samples of each of its signals in turn. */
final class SignalFile implements Decoder {
  private static final int BLOCK_SAMPLES = 4096;

  private final String name;
  private final RecordHeader header;
  private final DeviceTime start;
  private final List<Track> tracks;
  private final Output output;
  private final SampleFormat format;
  private final byte[] group;
  private final int blockFrames;
  private long toSkip;
  private int inGroup;
  private int track;
  private int inFrame;
  private long frames;
  private int framesHeld;

  /** One signal, with its samples of the block in hand. */
  static final class Track {
    private final SignalLine line;
    private final Optional<Signal> signal;
    private double[] block = {};
    private int last;
    private int sum;

    Track(SignalLine line, Optional<Signal> signal) {
      this.line = line;
      this.signal = signal;
      this.last = line.initial();
    }
  }

  SignalFile(
      String name, RecordHeader header, DeviceTime start, List<Track> tracks, Output output) {
    this.name = name;
    this.header = header;
    this.start = start;
    this.tracks = tracks;
    this.output = output;
    this.format = tracks.get(0).line.format();
    this.group = new byte[format.bytes];
    this.toSkip = tracks.get(0).line.offset();
    int widest = tracks.stream().mapToInt(one -> one.line.perFrame()).max().orElseThrow();
    // Blocks are short in time as well, so that a time of day never leaps past midnight.
    this.blockFrames =
        (int) Math.max(1, Math.min((double) BLOCK_SAMPLES / widest, 10 * header.framesPerSecond()));
    tracks.forEach(one -> one.block = new double[blockFrames * one.line.perFrame()]);
  }

  @Override
  public void accept(byte[] bytes) {
    int from = (int) Math.min(toSkip, bytes.length);
    toSkip -= from;
    for (int at = from; at < bytes.length; at++) {
      group[inGroup++] = bytes[at];
      if (inGroup == group.length) {
        inGroup = 0;
        for (int index = 0; index < format.samples; index++) {
          take(format.read(group, index));
        }
      }
    }
  }

  @Override
  public void finish() {
    // An odd number of packed samples ends in two bytes.
    if (format == SampleFormat.F212 && inGroup == 2) {
      take(format.read(group, 0));
    }
    emit();
    if (frames < header.frames()) {
      output.event(
          new Event(
              Event.Kind.WARNING,
              "%s is cut short: it has %d of the %d frames that its header names. The whole ones are read"
                  .formatted(name, frames, header.frames()),
              DeviceTime.NONE));
    } else if (header.frames() > 0) {
      tracks.forEach(this::check);
    }
  }

  /** Some programs write a checksum of 0 where they have none. */
  private void check(Track one) {
    if (one.line.checksum().stream()
        .anyMatch(stated -> stated != 0 && (short) stated != (short) one.sum)) {
      throw new UnreadableInputException(
          "the samples of '%s' in %s do not add up to the header's checksum, so one of the two files is damaged. Fetch the record again"
              .formatted(one.line.label(), name));
    }
  }

  private void take(int stored) {
    if (frames == header.frames() && frames > 0) {
      return;
    }
    Track one = tracks.get(track);
    one.last = format == SampleFormat.F8 ? one.last + stored : stored;
    one.sum += one.last;
    one.block[framesHeld * one.line.perFrame() + inFrame] = one.line.physical(one.last);
    if (++inFrame == one.line.perFrame()) {
      inFrame = 0;
      track = (track + 1) % tracks.size();
      if (track == 0) {
        frames++;
        if (++framesHeld == blockFrames) {
          emit();
        }
      }
    }
  }

  private void emit() {
    if (framesHeld == 0) {
      return;
    }
    DeviceTime time = start.plus(header.lengthOf(frames - framesHeld));
    output.accepted(time);
    for (Track one : tracks) {
      one.signal.ifPresent(
          signal ->
              signal.emit(
                  time.plus(header.lengthOf(one.line.skew()).negated()),
                  Arrays.copyOf(one.block, framesHeld * one.line.perFrame())));
    }
    framesHeld = 0;
  }
}
