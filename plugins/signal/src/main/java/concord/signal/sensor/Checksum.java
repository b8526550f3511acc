package concord.signal.sensor;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.signal.text.BadLineException;
import java.util.HexFormat;

/** The optional end of a sensor line: a star and the CRC-16/CCITT-FALSE of what precedes it. */
final class Checksum {
  private static final int SUFFIX_LENGTH = 5;
  private static final int POLYNOMIAL = 0x1021;

  private Checksum() {}

  static boolean isOn(String line) {
    return line.length() >= SUFFIX_LENGTH && line.charAt(line.length() - SUFFIX_LENGTH) == '*';
  }

  /** The text before any suffix, unchecked. */
  static String without(String line) {
    String text = line.stripTrailing();
    return isOn(text) ? text.substring(0, text.length() - SUFFIX_LENGTH) : line;
  }

  /** The text before the suffix. */
  static String verify(String line) throws BadLineException {
    String body = line.substring(0, line.length() - SUFFIX_LENGTH);
    if (!line.substring(body.length() + 1)
        .equalsIgnoreCase(HexFormat.of().toHexDigits((short) of(body)))) {
      throw new BadLineException("wrong checksum");
    }
    return body;
  }

  private static int of(String text) {
    int crc = 0xffff;
    for (byte next : text.getBytes(UTF_8)) {
      crc ^= (next & 0xff) << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ POLYNOMIAL;
      }
    }
    return crc & 0xffff;
  }
}
