package concord.signal.packet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.Decoder;
import concord.api.Output;
import concord.api.Rejection;
import concord.signal.table.TableReader;
import java.util.Arrays;

/**
 * Finds packets in a stream and passes them on as the lines of a table.
 *
 * <p>Start bytes also occur inside packets, and a one-byte checksum passes by chance once in 256.
 * So without a stronger one, a packet counts only if the next begins right after it. A live packet
 * that is the last so far cannot wait for that, and counts if it followed the one before.
 */
final class PacketDecoder implements Decoder {
  /** What a simulator puts between its packets. */
  private static final byte[] SIMULATED = (TableReader.SIMULATED + "\r\n").getBytes(US_ASCII);

  private final PacketLayout layout;
  private final byte[] start;
  private final Decoder lines;
  private final Output output;
  private byte[] pending = {};
  private boolean isFile;
  private boolean needsHeader = true;
  private boolean inStep = true;

  PacketDecoder(PacketLayout layout, Decoder lines, Output output) {
    this.layout = layout;
    this.start = layout.start();
    this.lines = lines;
    this.output = output;
  }

  @Override
  public void beginFile() {
    isFile = true;
    lines.beginFile();
  }

  @Override
  public void accept(byte[] bytes) {
    int held = pending.length;
    pending = Arrays.copyOf(pending, held + bytes.length);
    System.arraycopy(bytes, 0, pending, held, bytes.length);
    scan(!isFile);
  }

  @Override
  public void interrupted() {
    dropPending();
    lines.interrupted();
  }

  @Override
  public void finish() {
    scan(true);
    dropPending();
    lines.finish();
  }

  /** {@code isAll} if no packet may wait for the bytes after it. */
  private void scan(boolean isAll) {
    int needed =
        layout.size()
            + (isAll || layout.hasStrongCheck() ? 0 : Math.max(start.length, SIMULATED.length));
    int at = 0;
    while (at < pending.length) {
      if (mayBegin(SIMULATED, at) && pending.length - at >= SIMULATED.length) {
        lines.accept(SIMULATED.clone());
        at += SIMULATED.length;
        inStep = true;
      } else if (mayBegin(start, at) ? pending.length - at < needed : mayBegin(SIMULATED, at)) {
        break;
      } else {
        at += take(at);
      }
    }
    pending = Arrays.copyOfRange(pending, at, pending.length);
  }

  /** Gives the number of bytes that are done with. */
  private int take(int at) {
    int next = at + layout.size();
    if (!mayBegin(start, at) || !layout.isSound(pending, at)) {
      loseStep();
      return 1;
    }
    boolean isFollowed = mayBegin(start, next) || mayBegin(SIMULATED, next);
    if (layout.hasStrongCheck()
        || (isFollowed && (inStep || next + start.length <= pending.length))) {
      emit(layout.row(pending, at));
    } else if (next < pending.length) {
      loseStep();
      return 1;
    }
    inStep = true;
    return layout.size();
  }

  /** Whether the bytes from here on, as far as there are any, are these. */
  private boolean mayBegin(byte[] expected, int at) {
    int count = Math.min(expected.length, pending.length - at);
    return Arrays.equals(pending, at, at + count, expected, 0, count);
  }

  private void emit(String row) {
    String header = needsHeader ? String.join(",", layout.names()) + "\n" : "";
    needsHeader = false;
    lines.accept((header + row + "\n").getBytes(UTF_8));
  }

  private void loseStep() {
    if (inStep) {
      output.rejected(Rejection.of("a packet is damaged, or does not fit the packet settings"));
      // Nobody can tell how many were lost, so a count of packets is no clock across the damage.
      if (!needsHeader && layout.isTimedByCounting()) {
        lines.interrupted();
      }
    }
    inStep = false;
  }

  private void dropPending() {
    if (pending.length > 0 && inStep) {
      output.rejected(Rejection.of("a packet was cut short"));
    }
    pending = new byte[0];
    inStep = true;
  }
}
