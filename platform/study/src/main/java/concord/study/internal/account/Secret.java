package concord.study.internal.account;

import concord.common.internal.message.RefusedException;
import java.text.Normalizer;

/** A password or a passphrase, which no message can show by accident. */
public final class Secret {
  private static final int MIN_LENGTH = 10;
  private static final int MAX_LENGTH = 1000;

  private final String text;

  /** An accented letter may come as one character or two, by keyboard. */
  public Secret(String typed) {
    text = Normalizer.normalize(typed, Normalizer.Form.NFC);
  }

  /** Refuses one that will not do as a new one. */
  public Secret requireFit() {
    if (text.length() < MIN_LENGTH
        || text.length() > MAX_LENGTH
        || text.chars().distinct().count() < 4) {
      throw new RefusedException(
          "A password or passphrase needs at least "
              + MIN_LENGTH
              + " characters, and must not just repeat a few of them.");
    }
    return this;
  }

  public char[] characters() {
    return text.toCharArray();
  }

  @Override
  public String toString() {
    return "(hidden)";
  }
}
