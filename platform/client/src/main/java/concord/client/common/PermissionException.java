package concord.client.common;

/** The user has not logged in, or their role does not allow what they asked for. */
public final class PermissionException extends ConcordException {
  private final boolean needsLogIn;

  public PermissionException(String message, boolean needsLogIn) {
    super(message);
    this.needsLogIn = needsLogIn;
  }

  /** Whether logging in could help. If not, the role is at fault. */
  public boolean needsLogIn() {
    return needsLogIn;
  }
}
