package concord.api;

/** Points or parameters that make no curve. The message is shown to the user, as a clause. */
public final class CalibrationException extends RuntimeException {
  public CalibrationException(String message) {
    super(message);
  }
}
