package concord.study.internal.state;

import concord.common.internal.message.RefusedException;

/** Thrown when a user has not logged in, or their role does not allow the action. */
public final class AccessException extends RefusedException {
  private final boolean needsLogIn;

  public AccessException(String message, boolean needsLogIn) {
    super(message);
    this.needsLogIn = needsLogIn;
  }

  public boolean needsLogIn() {
    return needsLogIn;
  }
}
