package concord.study.internal.journal;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One thing that happened on a port, or one piece of an imported file. */
public final class JournalEntry {
  /** The most bytes that one entry holds, and so the most that damage to one can cost. */
  public static final int MAX_BYTES = 16 * 1024;

  /** What happened. The codes are stored. */
  public enum Kind {
    RECEIVED('R'),
    /** What Concord sent to the device. */
    SENT('S'),
    CONNECTED('C'),
    /** The connection broke. */
    LOST('L'),
    /** The connection ended in good order: the recording was stopped, or a caller had finished. */
    CLOSED('E');

    final byte code;

    Kind(char code) {
      this.code = (byte) code;
    }
  }

  private final Kind kind;
  private final Duration arrival;
  private final byte[] bytes;

  /** Takes over the array. */
  public JournalEntry(Kind kind, Duration arrival, byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw new IllegalArgumentException("An entry cannot hold " + bytes.length + " bytes");
    }
    this.kind = kind;
    this.arrival = arrival;
    this.bytes = bytes;
  }

  public static JournalEntry of(Kind kind, Duration arrival) {
    return new JournalEntry(kind, arrival, new byte[0]);
  }

  /** As many entries as the bytes need. */
  public static List<JournalEntry> split(Kind kind, Duration arrival, byte[] bytes) {
    return IntStream.iterate(0, from -> from < bytes.length, from -> from + MAX_BYTES)
        .mapToObj(
            from ->
                new JournalEntry(
                    kind,
                    arrival,
                    Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + MAX_BYTES))))
        .toList();
  }

  public Kind kind() {
    return kind;
  }

  /** Since the recording began, on the host's monotonic clock. Zero in an imported file. */
  public Duration arrival() {
    return arrival;
  }

  public byte[] bytes() {
    return bytes;
  }
}
