package concord.client.people;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.ConcordException;
import concord.common.internal.message.RefusedException;
import concord.study.internal.account.Secret;

/** A password or a passphrase, which no message or log can show by accident. */
public final class Password {
  private final String text;

  private Password(String text) {
    this.text = text;
  }

  public static Password of(String text) {
    requireNoNull(text);
    return new Password(text);
  }

  /**
   * Returns this password, or throws a {@link ConcordException} if it is too weak to be a new one.
   */
  public Password requireStrong() {
    try {
      new Secret(text).requireFit();
      return this;
    } catch (RefusedException weak) {
      throw new ConcordException(String.valueOf(weak.getMessage()), weak);
    }
  }

  /** A copy of the characters. */
  public char[] characters() {
    return text.toCharArray();
  }

  @Override
  public String toString() {
    return "(hidden)";
  }
}
