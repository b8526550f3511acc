package concord.api;

/**
 * A whole stream cannot be read, as when a column is absent or its dates are ambiguous. The message
 * is shown to the user as it is, so it names the cause and the remedy.
 */
public final class UnreadableInputException extends RuntimeException {

  public UnreadableInputException(String message) {
    super(message);
  }
}
