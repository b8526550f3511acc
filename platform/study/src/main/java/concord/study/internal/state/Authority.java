package concord.study.internal.state;

import static java.util.stream.Collectors.joining;

import concord.study.internal.config.Approval;
import concord.study.internal.event.Account;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.ledger.LedgerEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Who may do what, after some entries of a ledger. */
public final class Authority {
  private static final int FAILURES_THAT_LOCK = 5;
  private static final Duration LOCK = Duration.ofMinutes(15);

  private final Map<String, Account> accounts = new LinkedHashMap<>();
  private final Map<String, List<Instant>> failures = new HashMap<>();
  private Optional<Approval> approval = Optional.empty();
  private Optional<String> configuration = Optional.empty();

  public Authority() {}

  public void apply(LedgerEntry entry) {
    LedgerEvent event = entry.event();
    if (event instanceof GovernanceEvent.Configured configured) {
      configuration = Optional.of(configured.text());
      approval = Optional.ofNullable(configured.irb()).or(() -> approval);
    } else if (event instanceof GovernanceEvent.AccountSet set) {
      accounts.put(set.account().name(), set.account());
      failures.remove(set.account().name());
    } else if (event instanceof GovernanceEvent.PasswordChanged changed) {
      accounts.computeIfPresent(
          entry.user(), (name, account) -> account.withKey(changed.publicKey()));
    } else if (event instanceof GovernanceEvent.LoginFailed failed) {
      failures.computeIfAbsent(failed.account(), first -> new ArrayList<>()).add(entry.time());
    } else if (event instanceof GovernanceEvent.LoggedIn) {
      failures.remove(entry.user());
    }
  }

  /** Present from the first {@code [irb]} table on, whatever becomes of that table. */
  public Optional<Approval> approval() {
    return approval;
  }

  /** The text of study.toml as the ledger last had it. */
  public Optional<String> configuration() {
    return configuration;
  }

  public List<Account> accounts() {
    return List.copyOf(accounts.values());
  }

  public Optional<Account> account(String name) {
    return Optional.ofNullable(accounts.get(name));
  }

  /** Since the last right password. */
  public int failedLogins(String name) {
    return failures.getOrDefault(name, List.of()).size();
  }

  /** A lock ends by itself, since the only investigator may be the one who is locked out. */
  public Optional<Instant> lockedUntil(String name, Instant now) {
    List<Instant> failed = failures.getOrDefault(name, List.of());
    return failed.size() < FAILURES_THAT_LOCK
        ? Optional.empty()
        : Optional.of(failed.get(failed.size() - 1).plus(LOCK)).filter(now::isBefore);
  }

  /** A change of the approval takes more than any other change of study.toml. */
  public Privilege needed(LedgerEvent event) {
    return event instanceof GovernanceEvent.Configured configured
            && configured.irb() != null
            && approval.isPresent()
            && !approval.get().equals(configured.irb())
        ? Privilege.GOVERN
        : event.permission();
  }

  /** {@code publicKey} is the one that the user has shown to hold, if any. */
  public Optional<AccessException> objection(
      String user, Optional<String> publicKey, Privilege permission) {
    if (permission == Privilege.NONE) {
      return Optional.empty();
    }
    if (publicKey.isEmpty()) {
      return objectionToAnyone(permission);
    }
    Account account = accounts.get(user);
    if (account == null || account.disabled() || !account.publicKey().equals(publicKey.get())) {
      return Optional.of(
          new AccessException(
              "The account "
                  + user
                  + " has been disabled, or its password has changed. Log in again.",
              true));
    }
    if (account.role().grants(permission)) {
      return Optional.empty();
    }
    return Optional.of(
        new AccessException(
            "%s has the role %s, and may not %s. That needs the role %s."
                .formatted(
                    user,
                    account.role().id(),
                    permission.action(),
                    Stream.of(Account.Role.values())
                        .filter(role -> role.grants(permission))
                        .map(Account.Role::id)
                        .collect(joining(" or "))),
            false));
  }

  private Optional<AccessException> objectionToAnyone(Privilege permission) {
    boolean open =
        switch (permission) {
          case MANAGE_ACCOUNTS -> accounts.isEmpty();
          case SIGN -> false;
          default -> approval.isEmpty();
        };
    String remedy =
        accounts.isEmpty()
            ? "There is none yet; make the first with: concord user add NAME --role investigator --full-name \"FULL NAME\""
            : "Log in with --user NAME.";
    return open
        ? Optional.empty()
        : Optional.of(
            new AccessException(
                "You need an account to " + permission.action() + ". " + remedy, true));
  }
}
