package concord.signal.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads decimal digits eight at a time, as the bytes of one long with the first digit lowest. */
final class Digits {
  static final int AT_ONCE = Long.BYTES;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;

  private Digits() {}

  /** Eight bytes, of which each digit has become its value, and any other more than 9. */
  static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at) ^ ('0' * EACH_BYTE);
  }

  /** How many digits a word begins with. */
  static int leading(long word) {
    long topBitsAboveNine = ((word + (0x7f - 9) * EACH_BYTE) | word) & (EACH_BYTE << 7);
    return Long.numberOfTrailingZeros(topBitsAboveNine) / Byte.SIZE;
  }

  /** The number that a word's first digits make; there must be at least one. */
  static long value(long word, int digits) {
    long ones = word << (Long.SIZE - digits * Byte.SIZE);
    long pairs = (ones * 10 + (ones >>> 8)) & 0x00ff_00ff_00ff_00ffL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000_ffff_0000_ffffL;
    return (fours * 10_000 + (fours >>> 32)) & 0xffff_ffffL;
  }
}
