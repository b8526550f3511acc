package concord.core.internal.study;

import concord.common.internal.message.RefusedException;

/** The refusal of someone who has not logged in, or whose role does not allow the deed. */
public final class Denial extends RefusedException {
  private final boolean needsLogIn;

  public Denial(String message, boolean needsLogIn) {
    super(message);
    this.needsLogIn = needsLogIn;
  }

  public boolean needsLogIn() {
    return needsLogIn;
  }
}
