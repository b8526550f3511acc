package concord.study.internal.journal;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** An entry on disk: marker, length, kind, arrival, bytes, and a CRC-32C of all before it. */
final class Frame {
  static final FileHeader HEADER = new FileHeader("concord-journal", 1);
  static final int HEAD_BYTES = Integer.BYTES + Integer.BYTES + Byte.BYTES + Long.BYTES;

  private static final int MARKER = 0xC04E_43D1;
  private static final int CHECK_BYTES = Integer.BYTES;

  private Frame() {}

  static byte[] encode(JournalEntry entry) {
    ByteBuffer frame = ByteBuffer.allocate(HEAD_BYTES + entry.bytes().length + CHECK_BYTES);
    frame
        .putInt(MARKER)
        .putInt(entry.bytes().length)
        .put(entry.kind().code)
        .putLong(entry.arrival().toNanos())
        .put(entry.bytes());
    byte[] bytes = new byte[frame.capacity()];
    frame.putInt(check(frame.slice(0, frame.position()))).get(0, bytes);
    return bytes;
  }

  /** The size of the whole frame that these first bytes announce; 0 if they begin none. */
  static int size(ByteBuffer head) {
    int length = head.getInt(Integer.BYTES);
    return head.getInt(0) == MARKER && length >= 0 && length <= JournalEntry.MAX_BYTES
        ? HEAD_BYTES + length + CHECK_BYTES
        : 0;
  }

  /** Empty if the frame is damaged. */
  static Optional<JournalEntry> decode(ByteBuffer frame) {
    int checked = frame.limit() - CHECK_BYTES;
    if (check(frame.slice(0, checked)) != frame.getInt(checked)) {
      return Optional.empty();
    }
    byte code = frame.position(2 * Integer.BYTES).get();
    Duration arrival = Duration.ofNanos(frame.getLong());
    byte[] bytes = new byte[checked - HEAD_BYTES];
    frame.get(bytes);
    return Stream.of(JournalEntry.Kind.values())
        .filter(kind -> kind.code == code)
        .findFirst()
        .map(kind -> new JournalEntry(kind, arrival, bytes));
  }

  private static int check(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
