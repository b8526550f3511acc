package concord.signal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.UnreadableInputException;
import java.nio.charset.Charset;
import java.util.HexFormat;

/** How a stream's text is stored, as far as its first bytes tell. */
enum Encoding {
  /** UTF-8, or Windows-1252 for any line that is not valid UTF-8. */
  NARROW(1),
  UTF_16_LITTLE_ENDIAN(2),
  UTF_16_BIG_ENDIAN(2);

  static final int BYTES_TO_TELL = 4;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char UNDECODABLE = '\uFFFD';

  private final int unitBytes;

  Encoding(int unitBytes) {
    this.unitBytes = unitBytes;
  }

  static Encoding of(byte[] start) {
    String hex = HexFormat.of().formatHex(start, 0, Math.min(start.length, BYTES_TO_TELL));
    if (hex.equals("d0cf11e0")) {
      throw new UnreadableInputException(
          "this is a workbook of Excel 2003, or one with a password. Save it as xlsx or CSV");
    }
    if (hex.matches("fffe.*|([0-7][1-9a-f]00|[1-7]000){2}")) {
      return UTF_16_LITTLE_ENDIAN;
    }
    return hex.matches("feff.*|(00[0-7][1-9a-f]|00[1-7]0){2}") ? UTF_16_BIG_ENDIAN : NARROW;
  }

  int unitBytes() {
    return unitBytes;
  }

  /** The code unit whose last byte lies just before {@code end}. */
  int unitBefore(byte[] bytes, int end) {
    int last = bytes[end - 1] & 0xff;
    return switch (this) {
      case NARROW -> last;
      case UTF_16_LITTLE_ENDIAN -> (last << 8) | (bytes[end - 2] & 0xff);
      case UTF_16_BIG_ENDIAN -> ((bytes[end - 2] & 0xff) << 8) | last;
    };
  }

  String decode(byte[] bytes, int length) {
    return switch (this) {
      case UTF_16_LITTLE_ENDIAN -> new String(bytes, 0, length, UTF_16LE);
      case UTF_16_BIG_ENDIAN -> new String(bytes, 0, length, UTF_16BE);
      case NARROW -> {
        String text = new String(bytes, 0, length, UTF_8);
        yield text.indexOf(UNDECODABLE) < 0 ? text : new String(bytes, 0, length, WINDOWS_1252);
      }
    };
  }
}
