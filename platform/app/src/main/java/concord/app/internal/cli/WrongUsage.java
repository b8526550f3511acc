package concord.app.internal.cli;

/** Options that make no sense, in a way that the parser cannot see. */
final class WrongUsage extends RuntimeException {

  WrongUsage(String message) {
    super(message);
  }
}
