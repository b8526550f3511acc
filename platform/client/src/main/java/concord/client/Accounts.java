package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.internal.mapping.People;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.AccountInfo;
import concord.client.people.AccountRole;
import concord.client.people.Password;
import concord.study.internal.account.AccountService;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A study's personal accounts. An account is never removed, so that its name stays one person's.
 * Each change returns all accounts as they then are.
 */
public final class Accounts {
  private final StudyContext context;

  Accounts(StudyContext context) {
    this.context = context;
  }

  /** Whether there is any account to log in with. Anyone may ask. */
  public boolean exist() {
    return context.callAsAnyone(() -> !context.state().authority().accounts().isEmpty());
  }

  public List<AccountInfo> list() {
    return context.call(() -> People.accounts(context.study()));
  }

  /**
   * Adds an account. The first must be an investigator's, and anyone may add that one.
   *
   * @param fullName as signatures print it
   * @param password asked for only once everything else has been checked
   */
  public List<AccountInfo> add(
      String name, String fullName, AccountRole role, Supplier<Password> password) {
    requireNoNull(name, fullName, role, password);
    return change(
        () -> {
          service().checkNew(name, fullName, People.role(role));
          service().add(name, fullName, People.role(role), People.secret(password.get()));
        });
  }

  /**
   * Changes the user's own password or, for an investigator, anyone's. The account must then log in
   * again. What it has signed stays valid.
   */
  public List<AccountInfo> setPassword(String name, Password password, Optional<String> reason) {
    requireNoNull(name, password, reason);
    return change(() -> service().setPassword(name, People.secret(password), reason));
  }

  public List<AccountInfo> setRole(String name, AccountRole role, Optional<String> reason) {
    requireNoNull(name, role, reason);
    return change(() -> service().setRole(name, People.role(role), reason));
  }

  public List<AccountInfo> setDisabled(String name, boolean disabled, Optional<String> reason) {
    requireNoNull(name, disabled, reason);
    return change(() -> service().setDisabled(name, disabled, reason));
  }

  /** Ends the lock that too many wrong passwords have put on an account. */
  public List<AccountInfo> unlock(String name, Optional<String> reason) {
    requireNoNull(name, reason);
    return change(() -> service().unlock(name, reason));
  }

  private List<AccountInfo> change(Calls.Task change) {
    return context.callAsAnyone(
        () -> {
          change.run();
          return People.accounts(context.study());
        });
  }

  private AccountService service() {
    return new AccountService(context.study());
  }
}
