package concord.study.internal.event;

import java.util.Locale;
import java.util.Set;

/**
 * One person's account. Its private key lies outside the ledger, locked by their password.
 *
 * @param fullName as signatures print it
 * @param publicKey Ed25519, in X.509 form and Base64
 */
public record Account(String name, String fullName, Role role, String publicKey, boolean disabled) {
  /** A person's part in the study. */
  public enum Role {
    INVESTIGATOR(Privilege.values()),
    OPERATOR(Privilege.READ, Privilege.ENROL, Privilege.RECORD, Privilege.ANNOTATE, Privilege.SIGN),
    ANALYST(
        Privilege.READ, Privilege.ANNOTATE, Privilege.CORRECT, Privilege.EXPORT, Privilege.SIGN),
    MONITOR(Privilege.READ);

    private final Set<Privilege> granted;

    Role(Privilege... granted) {
      this.granted = Set.of(granted);
    }

    public boolean grants(Privilege permission) {
      return granted.contains(permission);
    }

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Account withKey(String otherKey) {
    return new Account(name, fullName, role, otherKey, disabled);
  }
}
