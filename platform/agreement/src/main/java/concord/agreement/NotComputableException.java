package concord.agreement;

/** The data cannot support a statistic. The message says why, as in "needs at least two pairs". */
public final class NotComputableException extends RuntimeException {

  NotComputableException(String reason) {
    super(reason);
  }

  static void unless(boolean possible, String reason) {
    if (!possible) {
      throw new NotComputableException(reason);
    }
  }
}
