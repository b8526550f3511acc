package concord.core.internal.study;

import concord.core.internal.support.Refusal;

/** The refusal of someone who has not logged in, or whose role does not allow the deed. */
public final class Denial extends Refusal {
  private final boolean needsLogIn;

  public Denial(String message, boolean needsLogIn) {
    super(message);
    this.needsLogIn = needsLogIn;
  }

  public boolean needsLogIn() {
    return needsLogIn;
  }
}
