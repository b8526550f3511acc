package concord.signal.text;

import concord.api.Decoder;
import concord.api.Output;
import concord.api.Rejection;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A decoder that cuts bytes into lines for a {@link LineHandler}.
 *
 * <p>Lines end in CR, LF or both in either order. Files may be UTF-8, UTF-16 or Windows-1252, with
 * or without a byte-order mark. A line that is too long, or cut off by an interruption, is
 * rejected.
 */
public final class LineDecoder implements Decoder {
  /** Room for a decay curve of 30,000 points. */
  public static final int LONGEST_LINE_BYTES = 256 * 1024;

  private static final int NO_LINE_END = -1;

  private final Output output;
  private final LineHandler handler;
  private final ByteArrayOutputStream firstBytes = new ByteArrayOutputStream();
  private @Nullable Encoding encoding;
  private byte[] line = new byte[256];
  private int length;
  private boolean tooLong;
  private int unpairedLineEnd = NO_LINE_END;
  private long number = 1;

  public LineDecoder(Output output, LineHandler handler) {
    this.output = output;
    this.handler = handler;
  }

  @Override
  public void accept(byte[] bytes) {
    if (encoding != null) {
      split(bytes, encoding);
      return;
    }
    firstBytes.writeBytes(bytes);
    if (firstBytes.size() >= Encoding.BYTES_TO_TELL) {
      begin(Encoding.of(firstBytes.toByteArray()));
    }
  }

  @Override
  public void interrupted() {
    if (encoding == null) {
      // This is a live port, where noise at power-up could pass for a byte-order mark.
      begin(Encoding.NARROW);
    }
    if (length > 0 || tooLong) {
      output.rejected(new Rejection("cut off when the connection ended", number));
      nextLine();
    }
    unpairedLineEnd = NO_LINE_END;
    handler.interrupted();
  }

  @Override
  public void finish() {
    Encoding known = encoding == null ? begin(Encoding.of(firstBytes.toByteArray())) : encoding;
    endLine(known, false);
    handler.finish();
  }

  private Encoding begin(Encoding found) {
    encoding = found;
    byte[] bytes = firstBytes.toByteArray();
    firstBytes.reset();
    split(bytes, found);
    return found;
  }

  private void split(byte[] bytes, Encoding encoding) {
    int unitBytes = encoding.unitBytes();
    for (byte next : bytes) {
      if (length == line.length) {
        makeRoom();
      }
      line[length++] = next;
      if (unitBytes == 2 && length % 2 != 0) {
        continue;
      }
      int unit = encoding.unitBefore(line, length);
      if (unit != '\r' && unit != '\n') {
        unpairedLineEnd = NO_LINE_END;
        continue;
      }
      length -= unitBytes;
      if (unpairedLineEnd != NO_LINE_END && unpairedLineEnd != unit) {
        unpairedLineEnd = NO_LINE_END;
      } else {
        unpairedLineEnd = unit;
        endLine(encoding, true);
      }
    }
  }

  private void makeRoom() {
    if (line.length < LONGEST_LINE_BYTES) {
      line = Arrays.copyOf(line, line.length * 2);
    } else {
      tooLong = true;
      length = 0;
    }
  }

  private void endLine(Encoding encoding, boolean terminated) {
    if (tooLong) {
      output.rejected(new Rejection("longer than " + LONGEST_LINE_BYTES / 1024 + " KiB", number));
      nextLine();
      return;
    }
    Line whole = new Line(number, withoutPadding(encoding.decode(line, length)), terminated);
    nextLine();
    if (!whole.text().isBlank()) {
      try {
        handler.line(whole);
      } catch (BadLineException bad) {
        output.rejected(bad.at(whole));
      }
    }
  }

  private void nextLine() {
    length = 0;
    tooLong = false;
    number++;
  }

  private static String withoutPadding(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** A byte-order mark, the NUL of a port being powered up, or the DOS end-of-file mark. */
  private static boolean isPadding(char character) {
    return character == '\uFEFF' || character == 0 || character == 0x1a;
  }
}
