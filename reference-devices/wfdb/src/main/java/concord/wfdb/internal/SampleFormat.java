package concord.wfdb.internal;

import concord.api.UnreadableInputException;
import java.util.stream.Stream;

/** How samples lie in a signal file. Some formats pack two into three bytes. */
enum SampleFormat {
  /** A signal that is listed, but has no samples. */
  F0(1, 1, 8),
  /** Each byte is the difference from the sample before. */
  F8(1, 1, 32),
  F16(2, 1, 16),
  F24(3, 1, 24),
  F32(4, 1, 32),
  /** The high byte first. */
  F61(2, 1, 16),
  /** Unsigned, with 128 for zero. */
  F80(1, 1, 8),
  /** Unsigned, with 32,768 for zero. */
  F160(2, 1, 16),
  F212(3, 2, 12);

  final int bytes;
  final int samples;
  private final int bits;

  SampleFormat(int bytes, int samples, int bits) {
    this.bytes = bytes;
    this.samples = samples;
    this.bits = bits;
  }

  static SampleFormat numbered(String number) {
    return Stream.of(values())
        .filter(format -> format.name().equals("F" + number))
        .findFirst()
        .orElseThrow(
            () ->
                new UnreadableInputException(
                    "its signals are in the format "
                        + number
                        + ", which is not read. The formats 8, 16, 24, 32, 61, 80, 160 and 212 are; WFDB's own tools convert to them"));
  }

  /** The lowest number of a format marks a sample that is absent. */
  boolean isNoValue(int stored) {
    return stored == -1 << (bits - 1);
  }

  /** One sample of a group of {@link #bytes} bytes. */
  int read(byte[] group, int index) {
    int first = group[0] & 0xff;
    return switch (this) {
      case F0, F8 -> group[0];
      case F16 -> (group[1] << 8) | first;
      case F24 -> (group[2] << 16) | ((group[1] & 0xff) << 8) | first;
      case F32 -> (group[3] << 24) | ((group[2] & 0xff) << 16) | ((group[1] & 0xff) << 8) | first;
      case F61 -> (group[0] << 8) | (group[1] & 0xff);
      case F80 -> first - 128;
      case F160 -> (((group[1] & 0xff) << 8) | first) - 32_768;
      case F212 ->
          index == 0
              ? ((group[1] << 28) >> 20) | first
              : ((group[1] >> 4) << 8) | (group[2] & 0xff);
    };
  }
}
