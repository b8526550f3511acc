package concord.vital.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.api.UnreadableInputException;
import concord.signal.measurement.Signal;
import concord.signal.measurement.Signals;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Reads the unpacked file: a header, and then packets that describe devices and tracks or hold
 * values.
 */
final class Packets implements Decoder {
  static final String SIGNATURE = "VITA";

  private static final int TRACK = 0;
  private static final int RECORD = 1;
  private static final int DEVICE = 9;
  private static final int MAX_PACKET_BYTES = 1 << 16;
  private static final int MAX_DEVICES = 1000;
  private static final int BLOCK_VALUES = 4096;
  private static final int RECORD_HEADER_BYTES = 12;
  private static final int PACKED_FLAG_AT = 26;

  /** The year 2255, in seconds since 1970. */
  private static final double LATEST_TIME = 9e9;

  private final Signals signals;
  private final Output output;
  private final Intake intake = new Intake();
  private final Map<Integer, String> devices = new HashMap<>();
  private final Map<Integer, Track> tracks = new HashMap<>();
  private final Map<Integer, Optional<Signal>> channels = new HashMap<>();
  private boolean packed;

  Packets(Signals signals, Output output) {
    this.signals = signals;
    this.output = output;
    intake.expect(10, this::fileHeader);
  }

  static String text(ByteBuffer bytes) {
    int length = bytes.getInt();
    if (length < 0 || length > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] text = new byte[length];
    bytes.get(text);
    return new String(text, UTF_8).replaceAll("\\p{Cntrl}", " ").strip();
  }

  @Override
  public void accept(byte[] bytes) {
    intake.accept(bytes);
  }

  @Override
  public void finish() {
    signals.requireAllFound();
  }

  private void fileHeader(ByteBuffer start) {
    if (!US_ASCII.decode(start.slice(0, 4)).toString().equals(SIGNATURE)) {
      throw new UnreadableInputException(
          "it is compressed with gzip, but is not a Vital Recorder file. Unpack it first");
    }
    intake.expect(
        Short.toUnsignedInt(start.getShort(8)),
        rest -> {
          packed = rest.limit() > PACKED_FLAG_AT && rest.get(PACKED_FLAG_AT) == 1;
          nextPacket();
        });
  }

  private void nextPacket() {
    intake.expect(5, header -> packet(header.get(), Integer.toUnsignedLong(header.getInt())));
  }

  private void packet(int type, long length) {
    if (type == RECORD && length >= RECORD_HEADER_BYTES) {
      intake.expect(RECORD_HEADER_BYTES, header -> record(header, length - RECORD_HEADER_BYTES));
    } else if (type == TRACK) {
      whole(length, packet -> describe(Track.read(packet)));
    } else if (type == DEVICE && devices.size() < MAX_DEVICES) {
      whole(
          length,
          packet -> {
            int id = packet.getInt();
            String kind = text(packet);
            devices.put(id, Optional.of(text(packet)).filter(name -> !name.isEmpty()).orElse(kind));
          });
    } else {
      intake.skip(length, this::nextPacket);
    }
  }

  /** Reads a small packet at once. */
  private void whole(long length, Consumer<ByteBuffer> reader) {
    if (length > MAX_PACKET_BYTES) {
      reject("a packet is too long for its kind", length);
      return;
    }
    intake.expect(
        (int) length,
        packet -> {
          try {
            reader.accept(packet);
          } catch (BufferUnderflowException | IllegalArgumentException tooShort) {
            output.rejected(Rejection.of("a packet is too short for its kind"));
          }
          nextPacket();
        });
  }

  private void describe(Track track) {
    if (!track.equals(tracks.put(track.id(), track))) {
      channels.remove(track.id());
    }
  }

  /**
   * A track gets its channel with its first value, since a monitor lists many that it never fills.
   */
  private void record(ByteBuffer header, long length) {
    long surplus = Math.max(0, Short.toUnsignedInt(header.getShort()) + 2 - RECORD_HEADER_BYTES);
    double seconds = header.getDouble();
    Track track = tracks.get(Short.toUnsignedInt(header.getShort()));
    long left = length - surplus;
    if (track == null || !(seconds > 0 && seconds < LATEST_TIME) || left < 0) {
      reject("a record has no known track, or no possible time", length);
      return;
    }
    DeviceTime time =
        new DeviceTime.Absolute(Instant.EPOCH.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS));
    Optional<Signal> signal =
        !track.hasNumbers()
            ? Optional.empty()
            : channels.computeIfAbsent(
                track.id(),
                first ->
                    signals
                        .add(List.of(track.source(devices.getOrDefault(track.device(), ""))))
                        .get(0));
    intake.skip(surplus, () -> values(track, signal, time, left));
  }

  private void values(Track track, Optional<Signal> signal, DeviceTime time, long length) {
    if (track.isEvents()) {
      whole(
          length,
          packet -> {
            String text = text(packet.position(4));
            output.accepted(time);
            output.event(new Event(Event.Kind.NOTE, text, time));
          });
    } else if (signal.isEmpty()) {
      intake.skip(length, this::nextPacket);
    } else if (track.kind() == Track.NUMBER) {
      whole(
          length,
          packet -> {
            double value = track.value(packet, packed);
            output.accepted(time);
            signal.get().emit(time, value);
          });
    } else if (length < 4) {
      reject("a packet is too short for its kind", length);
    } else {
      intake.expect(
          4,
          header -> {
            long count = Integer.toUnsignedLong(header.getInt());
            if (count * track.valueBytes() > length - 4) {
              reject("a wave has fewer values than it says", length - 4);
            } else {
              output.accepted(time);
              wave(
                  new Wave(
                      track, signal.get(), time, count, length - 4 - count * track.valueBytes()),
                  0);
            }
          });
    }
  }

  private record Wave(
      Track track, Signal signal, DeviceTime start, long count, long surplusBytes) {}

  /** A packed file has a whole track in one record, so it is read in blocks. */
  private void wave(Wave wave, long done) {
    if (done == wave.count()) {
      intake.skip(wave.surplusBytes(), this::nextPacket);
      return;
    }
    double[] block = new double[(int) Math.min(BLOCK_VALUES, wave.count() - done)];
    intake.expect(
        block.length * wave.track().valueBytes(),
        bytes -> {
          Arrays.setAll(block, at -> wave.track().value(bytes, packed));
          wave.signal()
              .emit(
                  wave.start()
                      .plus(
                          Duration.of(
                              Math.round(done * 1e6 / wave.track().rateHz()), ChronoUnit.MICROS)),
                  block);
          wave(wave, done + block.length);
        });
  }

  private void reject(String reason, long bytesLeft) {
    output.rejected(Rejection.of(reason));
    intake.skip(bytesLeft, this::nextPacket);
  }
}
