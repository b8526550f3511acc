package concord.edf.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import concord.api.UnreadableInputException;

/** Reads a header's fields of fixed width, one after another. */
final class Fields {
  private final byte[] bytes;
  private int at;

  Fields(byte[] bytes, int from) {
    this.bytes = bytes;
    this.at = from;
  }

  String text(int width) {
    at += width;
    return new String(bytes, at - width, width, ISO_8859_1).replaceAll("\\p{Cntrl}", " ").strip();
  }

  /** Some recorders write a decimal comma. */
  double number(int width, String what, double least, double most) {
    String text = text(width);
    double value =
        text.matches("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d\\d?)?")
            ? Double.parseDouble(text.replace(',', '.'))
            : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw new UnreadableInputException(
          "its header gives the %s as '%s', which is not possible. Export the file again, or repair its header"
              .formatted(what, text));
    }
    return value;
  }
}
