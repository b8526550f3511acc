package concord.signal.text;

import concord.api.Rejection;

/** Rejects the line in hand. The message is the reason of a {@link concord.api.Rejection}. */
public final class BadLineException extends Exception {

  public BadLineException(String reason) {
    // A wrong baud rate throws thousands of these a second, and nobody reads their stack traces.
    super(reason, null, false, false);
  }

  /** The rejection of the given line. */
  public Rejection at(Line line) {
    return new Rejection(String.valueOf(getMessage()), line.number());
  }
}
