package concord.radiometer.internal.abl;

import java.util.HexFormat;

/** The control bytes of the link layers. */
final class ControlBytes {
  static final int SOH = 0x01;
  static final int STX = 0x02;
  static final int ETX = 0x03;
  static final int EOT = 0x04;
  static final int ENQ = 0x05;
  static final int ACK = 0x06;
  static final int VT = 0x0b;
  static final int NAK = 0x15;
  static final int ETB = 0x17;
  static final int FS = 0x1c;

  private ControlBytes() {}

  /** The two hexadecimal digits for a frame, from its number to its ETB or ETX. */
  static String checksum(CharSequence frame) {
    return HexFormat.of().withUpperCase().toHexDigits((byte) frame.chars().sum());
  }
}
