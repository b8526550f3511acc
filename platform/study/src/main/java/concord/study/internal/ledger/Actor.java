package concord.study.internal.ledger;

import java.security.KeyPair;
import java.util.Optional;

/**
 * Who is acting: someone who has logged in and so holds their key, or else the operating system's
 * user.
 */
public record Actor(String name, Optional<KeyPair> key) {
  public static Actor ofSystem() {
    return new Actor(System.getProperty("user.name"), Optional.empty());
  }

  public Optional<String> publicKey() {
    return key.map(Ed25519::publicKey);
  }

  @Override
  public String toString() {
    return name;
  }
}
