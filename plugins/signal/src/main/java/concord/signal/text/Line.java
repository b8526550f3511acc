package concord.signal.text;

/**
 * A line that is not blank.
 *
 * @param number counted from 1, blank lines included
 * @param terminated false for the last line of a file that has no line end, and so may be cut short
 */
public record Line(long number, String text, boolean terminated) {

  /** The same line with part of its text taken off. */
  public Line withText(String rest) {
    return rest.equals(text) ? this : new Line(number, rest, terminated);
  }
}
