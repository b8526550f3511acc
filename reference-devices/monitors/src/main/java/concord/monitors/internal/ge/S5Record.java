package concord.monitors.internal.ge;

import concord.api.DeviceTime;
import concord.api.Rejection;
import concord.monitors.internal.common.StuffedFrames;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * One record of the interface: a header of 40 bytes and up to eight entries. All is little-endian.
 *
 * @param seconds since 1970, on the monitor's wall clock
 */
record S5Record(int kind, long seconds, List<Entry> entries) {
  static final int VALUES = 0;
  static final int WAVES = 1;

  /** Concord's own kind, with which its simulator marks itself. */
  static final int SIMULATED = 0x5349;

  private static final int FLAG = 0x7e;
  private static final int HEADER_BYTES = 40;
  private static final int TIME_AT = 6;
  private static final int KIND_AT = 14;
  private static final int ENTRIES_AT = 16;
  private static final int MAX_ENTRIES = 8;
  private static final int END_OF_ENTRIES = 0xff;

  /** {@code data} runs to the end of the record. */
  record Entry(int type, ByteBuffer data) {}

  static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Cuts bytes into frames, and passes on the sound records among them. */
  static StuffedFrames reader(Consumer<S5Record> records, Consumer<Rejection> rejections) {
    return new StuffedFrames(
        FLAG,
        FLAG,
        frame ->
            parse(frame)
                .ifPresentOrElse(
                    records,
                    () ->
                        rejections.accept(Rejection.of("a frame has a wrong length or checksum"))),
        rejections);
  }

  private static Optional<S5Record> parse(byte[] frame) {
    int length = frame.length - 1;
    ByteBuffer bytes = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
    if (length < HEADER_BYTES
        || bytes.getShort(0) != length
        || checksum(frame, length) != frame[length]) {
      return Optional.empty();
    }
    List<Entry> entries = new ArrayList<>();
    for (int at = ENTRIES_AT;
        entries.size() < MAX_ENTRIES && Byte.toUnsignedInt(frame[at + 2]) != END_OF_ENTRIES;
        at += 3) {
      int from = HEADER_BYTES + Short.toUnsignedInt(bytes.getShort(at));
      if (from > length) {
        return Optional.empty();
      }
      entries.add(
          new Entry(
              frame[at + 2], bytes.slice(from, length - from).order(ByteOrder.LITTLE_ENDIAN)));
    }
    return Optional.of(
        new S5Record(
            bytes.getShort(KIND_AT), Integer.toUnsignedLong(bytes.getInt(TIME_AT)), entries));
  }

  /** As it is sent. */
  byte[] frame() {
    int length = HEADER_BYTES + entries.stream().mapToInt(entry -> entry.data().capacity()).sum();
    byte[] all = new byte[length + 1];
    ByteBuffer bytes =
        ByteBuffer.wrap(all)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putShort(0, (short) length)
            .putInt(TIME_AT, (int) seconds)
            .putShort(KIND_AT, (short) kind);
    int offset = 0;
    bytes.position(ENTRIES_AT);
    for (Entry entry : entries) {
      bytes
          .putShort((short) offset)
          .put((byte) entry.type())
          .put(HEADER_BYTES + offset, entry.data(), 0, entry.data().capacity());
      offset += entry.data().capacity();
    }
    bytes.putShort((short) 0).put((byte) END_OF_ENTRIES);

    all[length] = checksum(all, length);
    return StuffedFrames.wrap(FLAG, all, FLAG);
  }

  static DeviceTime time(long seconds) {
    return new DeviceTime.Local(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC));
  }

  private static byte checksum(byte[] bytes, int length) {
    return (byte) IntStream.range(0, length).map(at -> bytes[at]).sum();
  }
}
