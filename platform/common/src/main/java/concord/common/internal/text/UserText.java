package concord.common.internal.text;

import concord.common.internal.message.RefusedException;

/** Checks free text that a user types, such as a reason or a note. */
public final class UserText {
  private static final int MAX_LENGTH = 1000;

  private UserText() {}

  /** Refuses text that is blank or too long. {@code what} begins the message, as in "A reason". */
  public static void check(String text, String what) {
    if (text.isBlank() || text.length() > MAX_LENGTH) {
      throw new RefusedException(
          what + " needs some text, of up to " + Format.number(MAX_LENGTH) + " characters.");
    }
  }
}
