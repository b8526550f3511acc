package concord.api;

/** How a serial line is driven. There is no flow control. */
public record LineSettings(int baud, int dataBits, Parity parity, int stopBits) {

  /** The parity bit of a serial line. */
  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  public LineSettings {
    if (baud <= 0 || dataBits < 5 || dataBits > 8 || stopBits < 1 || stopBits > 2) {
      throw new IllegalArgumentException(
          "A serial line needs a positive baud rate, 5 to 8 data bits and 1 or 2 stop bits");
    }
  }

  /** Eight data bits, no parity and one stop bit. */
  public static LineSettings baud(int baud) {
    return new LineSettings(baud, 8, Parity.NONE, 1);
  }

  /** The usual short form, such as {@code 9600 8N1}. */
  @Override
  public String toString() {
    return baud + " " + dataBits + parity.name().charAt(0) + stopBits;
  }
}
