package concord.study.internal.account;

import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.text.Format;
import concord.common.internal.text.UserText;
import concord.study.internal.event.Account;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.Actor;
import concord.study.internal.ledger.Ed25519;
import concord.study.internal.state.AccessException;
import concord.study.internal.state.Authority;
import java.io.IOException;
import java.nio.file.Files;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Makes and changes accounts, and logs people in. */
public final class AccountService {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9._-]{0,39}");

  private final StudyFolder study;

  public AccountService(StudyFolder study) {
    this.study = study;
  }

  /**
   * Gives the study in that person's hands. Tries take turns under the ledger's lock, so none
   * escapes the count.
   */
  public StudyFolder logIn(String name, Secret password) throws IOException {
    List<KeyPair> opened = new ArrayList<>();
    study
        .as(Actor.ofSystem())
        .append(
            state -> {
              // A name that is not known stays out of the ledger: it may be a password typed too
              // soon.
              Account account =
                  state.authority().account(name).orElseThrow(AccountService::wrongLogIn);
              state
                  .authority()
                  .lockedUntil(name, study.now())
                  .ifPresent(
                      end -> {
                        throw new AccessException(
                            "The account %s is locked after too many wrong passwords. Wait until %s, or have an investigator run 'concord user unlock %s'."
                                .formatted(name, Format.moment(end, study.config().zone()), name),
                            true);
                      });
              KeyFile.open(study.folder(), account.publicKey(), password).ifPresent(opened::add);
              return opened.isEmpty() ? List.of(new GovernanceEvent.LoginFailed(name)) : List.of();
            });
    StudyFolder theirs =
        study.as(
            new Actor(
                name,
                Optional.of(opened.stream().findFirst().orElseThrow(AccountService::wrongLogIn))));
    theirs.append(state -> List.of(new GovernanceEvent.LoggedIn()));
    return theirs;
  }

  /** Refuses what {@link #add} would, before anyone is asked for a password. */
  public void checkNew(String name, String fullName, Account.Role role) throws IOException {
    study.require(Privilege.MANAGE_ACCOUNTS);
    UserText.check(fullName, "A full name");
    checkNew(study.state().authority(), name, role);
  }

  public void add(String name, String fullName, Account.Role role, Secret password)
      throws IOException {
    checkNew(name, fullName, role);
    withNewKey(
        password,
        (authority, key) -> {
          checkNew(authority, name, role);
          return new GovernanceEvent.AccountSet(
              new Account(name, fullName.strip(), role, key, false), null);
        });
  }

  public void setRole(String name, Account.Role role, Optional<String> reason) throws IOException {
    change(
        name,
        old -> new Account(name, old.fullName(), role, old.publicKey(), old.disabled()),
        reason);
  }

  /** An account is never removed, so that its name stays one person's. */
  public void setDisabled(String name, boolean disabled, Optional<String> reason)
      throws IOException {
    change(
        name,
        old -> new Account(name, old.fullName(), old.role(), old.publicKey(), disabled),
        reason);
  }

  public void unlock(String name, Optional<String> reason) throws IOException {
    change(name, UnaryOperator.identity(), reason.or(() -> Optional.of("unlocked")));
  }

  /**
   * One's own, or as an investigator anyone's. The account gets a new key; what the old one signed
   * stays valid.
   */
  public void setPassword(String name, Secret password, Optional<String> reason)
      throws IOException {
    boolean own = study.actor().key().isPresent() && study.actor().name().equals(name);
    Account before = existing(study.state().authority(), name);
    withNewKey(
        password,
        (authority, key) ->
            own
                ? new GovernanceEvent.PasswordChanged(key)
                : new GovernanceEvent.AccountSet(
                    existing(authority, name).withKey(key), reason.orElse("password reset")));
    Files.deleteIfExists(KeyFile.path(study.folder(), before.publicKey()));
  }

  /** The key is on disk before the ledger names it, so a crash locks nobody out. */
  private void withNewKey(Secret password, BiFunction<Authority, String, LedgerEvent> event)
      throws IOException {
    KeyPair pair = Ed25519.generate();
    KeyFile.write(study.folder(), pair, password.requireFit());
    try {
      study.append(state -> List.of(event.apply(state.authority(), Ed25519.publicKey(pair))));
    } catch (RefusedException refused) {
      Files.delete(KeyFile.path(study.folder(), Ed25519.publicKey(pair)));
      throw refused;
    }
  }

  private void change(String name, UnaryOperator<Account> change, Optional<String> reason)
      throws IOException {
    study.require(Privilege.MANAGE_ACCOUNTS);
    study.append(
        state -> {
          Account changed = change.apply(existing(state.authority(), name));
          if (state.authority().accounts().stream()
              .map(account -> account.name().equals(name) ? changed : account)
              .noneMatch(
                  account -> account.role() == Account.Role.INVESTIGATOR && !account.disabled())) {
            throw new RefusedException(
                "That would leave the study with no investigator. Add another first.");
          }
          return List.of(new GovernanceEvent.AccountSet(changed, reason.orElse(null)));
        });
  }

  private static void checkNew(Authority authority, String name, Account.Role role) {
    if (!NAME.matcher(name).matches()) {
      throw new RefusedException(
          "'"
              + name
              + "' is not a valid user name. Use up to 40 lower-case letters, digits, '.', '_' and '-', with a letter first.");
    } else if (authority.account(name).isPresent()) {
      throw new RefusedException(
          "There is already an account " + name + ". A name is never given to a second person.");
    } else if (authority.accounts().isEmpty() && role != Account.Role.INVESTIGATOR) {
      throw new RefusedException(
          "The first account must be an investigator's, since it makes the others.");
    }
  }

  private static Account existing(Authority authority, String name) {
    return authority
        .account(name)
        .orElseThrow(
            () ->
                new RefusedException(
                    "There is no account '%s'. %s"
                        .formatted(
                            name,
                            Spelling.advice(
                                name, authority.accounts().stream().map(Account::name).toList()))));
  }

  private static AccessException wrongLogIn() {
    return new AccessException("The user name or the password is wrong.", true);
  }
}
