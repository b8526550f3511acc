package concord.nonin.internal;

/**
 * The two formats of five-byte frames. In both, byte 3 rotates through a packet's values and byte 4
 * is the sum of the others.
 */
enum FrameFormat {
  /** 0x01, the status, and a pleth of 8 bits. */
  TWO,
  /** The status, and a pleth of 16 bits. */
  SEVEN;

  static final int BYTES = 5;
  static final int FRAMES_A_PACKET = 25;
  static final int FRAMES_A_SECOND = 75;
  static final int ALWAYS_SET = 0x80;
  static final int FIRST_OF_PACKET = 0x01;

  boolean isFrame(int[] bytes) {
    return ((bytes[0] + bytes[1] + bytes[2] + bytes[3]) & 0xff) == bytes[4]
        && (status(bytes) & ALWAYS_SET) != 0
        && (this == SEVEN || bytes[0] == 1);
  }

  int status(int[] bytes) {
    return bytes[this == TWO ? 1 : 0];
  }

  int pleth(int[] bytes) {
    return this == TWO ? bytes[2] : (bytes[1] << 8) | bytes[2];
  }
}
