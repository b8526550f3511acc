package concord.app.internal.cli;


import concord.common.internal.text.Format;
import concord.study.internal.account.AccountService;
import concord.study.internal.account.Secret;
import concord.study.internal.event.Account;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Authority;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "user",
    description = "List, add or change the study's personal accounts.",
    sortOptions = false,
    footer = {
      "",
      "An investigator may do all. An operator enrols, records, marks and signs. An analyst marks, excludes, reprocesses, exports and signs. A monitor only reads."
    })
final class UserCommand implements Action {
  private static final String NEW_PASSWORD = "--new-password-file";

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "ACTION",
      description = "list, add, password, role, disable, enable or unlock.")
  private Deed deed = Deed.LIST;

  @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The account's name.")
  private @Nullable String name;

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "investigator, operator, analyst or monitor.")
  private Account.@Nullable Role role;

  @Option(names = "--full-name", paramLabel = "TEXT", description = "As signatures print it.")
  private @Nullable String fullName;

  @Option(
      names = NEW_PASSWORD,
      paramLabel = "FILE",
      description = "Holds the new password, which is otherwise asked for.")
  private @Nullable Path newPassword;

  @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the ledger.")
  private @Nullable String reason;

  enum Deed {
    LIST,
    ADD,
    PASSWORD,
    ROLE,
    DISABLE,
    ENABLE,
    UNLOCK
  }

  @Override
  public void run(Environment environment) throws IOException {
    if (deed == Deed.LIST) {
      list(environment.study(), environment);
      return;
    }
    String who = given(name, "the account's name");
    StudyFolder study = environment.studyForAccounts();
    AccountService accounts = new AccountService(study);
    Optional<String> why = Optional.ofNullable(reason);
    switch (deed) {
      case ADD -> {
        accounts.checkNew(who, given(fullName, "--full-name"), given(role, "--role"));
        accounts.add(
            who,
            given(fullName, "--full-name"),
            given(role, "--role"),
            newPassword(who, environment));
      }
      case PASSWORD -> accounts.setPassword(who, newPassword(who, environment), why);
      case ROLE -> accounts.setRole(who, given(role, "--role"), why);
      case UNLOCK -> accounts.unlock(who, why);
      default -> accounts.setDisabled(who, deed == Deed.DISABLE, why);
    }
    list(study, environment);
  }

  private Secret newPassword(String who, Environment environment) {
    return environment.secrets().fresh(newPassword, "A new password for " + who, NEW_PASSWORD);
  }

  private static void list(StudyFolder study, Environment environment) throws IOException {
    Authority authority = study.state().authority();
    TextTable table = new TextTable("llll");
    authority
        .accounts()
        .forEach(
            account ->
                table.row(
                    account.name(),
                    account.fullName(),
                    account.role().id(),
                    account.disabled()
                        ? "disabled"
                        : authority.lockedUntil(account.name(), study.now()).isPresent()
                            ? "locked"
                            : ""));
    environment.println(Format.count(authority.accounts().size(), "account"));
    table.print(environment);
  }

  private <T> T given(@Nullable T value, String what) {
    if (value == null) {
      throw new WrongUsage(
          "'user " + deed.name().toLowerCase(Locale.ROOT) + "' needs " + what + ".");
    }
    return value;
  }
}
