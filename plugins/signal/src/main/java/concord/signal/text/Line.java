package concord.signal.text;

/**
 * A line that is not blank.
 *
 * @param number counted from 1, blank lines included
 * @param terminated false for the last line of a file that has no line end, and so may be cut short
 * @param stamp what {@link #withoutStamp} took off, just as it was written; usually empty
 */
public record Line(long number, String text, boolean terminated, String stamp) {
  public Line(long number, String text, boolean terminated) {
    this(number, text, terminated, "");
  }

  /** The same line with part of its text taken off. */
  public Line withText(String rest) {
    return rest.equals(text) ? this : new Line(number, rest, terminated, stamp);
  }

  /** The line less the time that a terminal program wrote before it, if there is one. */
  public Line withoutStamp() {
    int length = TerminalStamp.length(text);
    return length == 0
        ? this
        : new Line(number, text.substring(length), terminated, text.substring(0, length));
  }

  /** The time in the stamp, without its brackets or arrow. */
  public String stampedTime() {
    return TerminalStamp.time(stamp);
  }
}
