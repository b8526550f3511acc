package concord.cli.internal.command;

/** Options that make no sense, in a way that the parser cannot see. */
public final class UsageException extends RuntimeException {

  public UsageException(String message) {
    super(message);
  }
}
