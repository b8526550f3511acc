package concord.signal.packet;

import java.util.stream.IntStream;

/** The checksums that firmware commonly uses. */
public enum PacketChecksum {
  NONE(0),
  SUM8(1),
  XOR8(1),
  /** CRC-8/SMBUS: polynomial 07, start 00. */
  CRC8(1),
  /** CRC-8/MAXIM, of 1-Wire devices. */
  CRC8_MAXIM(1),
  /** CRC-16/CCITT-FALSE: polynomial 1021, start FFFF. */
  CRC16_CCITT(2),
  CRC16_XMODEM(2),
  CRC16_MODBUS(2),
  CRC16_X25(2),
  /** That of zlib and Ethernet. */
  CRC32(4);

  private final int size;

  PacketChecksum(int size) {
    this.size = size;
  }

  /** In bytes. */
  public int size() {
    return size;
  }

  /** That of the bytes from one index up to another. */
  public long of(byte[] bytes, int from, int to) {
    IntStream covered = IntStream.range(from, to).map(at -> Byte.toUnsignedInt(bytes[at]));
    int value =
        switch (this) {
          case NONE -> 0;
          case SUM8 -> covered.sum();
          case XOR8 -> covered.reduce(0, (sum, next) -> sum ^ next);
          case CRC8 -> highBitFirst(covered, 0x07, 0);
          case CRC8_MAXIM -> lowBitFirst(covered, 0x8c, 0);
          case CRC16_CCITT -> highBitFirst(covered, 0x1021, 0xffff);
          case CRC16_XMODEM -> highBitFirst(covered, 0x1021, 0);
          case CRC16_MODBUS -> lowBitFirst(covered, 0xa001, 0xffff);
          case CRC16_X25 -> ~lowBitFirst(covered, 0x8408, 0xffff);
          case CRC32 -> ~lowBitFirst(covered, 0xedb88320, -1);
        };
    return value & ((1L << (Byte.SIZE * size)) - 1);
  }

  private int highBitFirst(IntStream bytes, int polynomial, int start) {
    int top = 1 << (Byte.SIZE * size - 1);
    return bytes.reduce(
        start,
        (before, next) -> {
          int crc = before ^ (next << (Byte.SIZE * (size - 1)));
          for (int bit = 0; bit < Byte.SIZE; bit++) {
            crc = (crc & top) != 0 ? (crc << 1) ^ polynomial : crc << 1;
          }
          return crc;
        });
  }

  private static int lowBitFirst(IntStream bytes, int reflectedPolynomial, int start) {
    return bytes.reduce(
        start,
        (before, next) -> {
          int crc = before ^ next;
          for (int bit = 0; bit < Byte.SIZE; bit++) {
            crc = (crc & 1) != 0 ? (crc >>> 1) ^ reflectedPolynomial : crc >>> 1;
          }
          return crc;
        });
  }
}
