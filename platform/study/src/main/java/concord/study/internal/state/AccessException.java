package concord.study.internal.state;

import concord.common.internal.message.RefusedException;

/** The refusal of someone who has not logged in, or whose role does not allow the deed. */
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
