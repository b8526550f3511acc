package concord.api;

/** How a serial line is driven. */
public record LineSettings(
    int baud, int dataBits, Parity parity, int stopBits, FlowControl flowControl) {
  /** The parity bit of a serial line. */
  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  /** How each end tells the other to pause. */
  public enum FlowControl {
    NONE,
    RTS_CTS,
    XON_XOFF
  }

  /** A line without flow control. */
  public LineSettings(int baud, int dataBits, Parity parity, int stopBits) {
    this(baud, dataBits, parity, stopBits, FlowControl.NONE);
  }

  public LineSettings {
    if (baud <= 0 || dataBits < 5 || dataBits > 8 || stopBits < 1 || stopBits > 2) {
      throw new IllegalArgumentException(
          "A serial line needs a positive baud rate, 5 to 8 data bits and 1 or 2 stop bits");
    }
  }

  /** Eight data bits, no parity, one stop bit and no flow control. */
  public static LineSettings baud(int baud) {
    return new LineSettings(baud, 8, Parity.NONE, 1);
  }

  /** The same line at another rate. */
  public LineSettings withBaud(int rate) {
    return new LineSettings(rate, dataBits, parity, stopBits, flowControl);
  }

  /** The usual short form, such as {@code 9600 8N1} or {@code 19200 8E1 RTS/CTS}. */
  @Override
  public String toString() {
    String frame = baud + " " + dataBits + parity.name().charAt(0) + stopBits;
    return flowControl == FlowControl.NONE
        ? frame
        : frame + " " + flowControl.name().replace('_', '/');
  }
}
