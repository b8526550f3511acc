package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.client.Accounts;
import concord.client.common.Formats;
import concord.client.people.AccountInfo;
import concord.client.people.AccountRole;
import concord.client.people.Password;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "user",
    description = "List, add or change the study's personal accounts.",
    footer =
        "An investigator may do everything. An operator enrols, records, marks and signs. An analyst marks, excludes, reprocesses, exports and signs. A monitor only reads.")
@Examples({"concord user add pi --role investigator --full-name \"Your Name\""})
public final class UserCommand implements Action {
  private static final String NEW_PASSWORD = "--new-password-file";

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "ACTION",
      description = "list, add, password, role, disable, enable or unlock.")
  private UserAction action = UserAction.LIST;

  @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The account's name.")
  private @Nullable String name;

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "The account's role: investigator, operator, analyst or monitor.")
  private @Nullable AccountRole role;

  @Option(
      names = "--full-name",
      paramLabel = "TEXT",
      description = "The person's name, as signatures show it.")
  private @Nullable String fullName;

  @Option(
      names = NEW_PASSWORD,
      paramLabel = "FILE",
      description = "Read the new password from FILE instead of prompting.")
  private @Nullable Path newPassword;

  @Option(names = "--reason", paramLabel = "TEXT", description = "The reason, for the audit trail.")
  private @Nullable String reason;

  enum UserAction {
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
    if (action == UserAction.LIST) {
      print(environment.study().accounts().list(), environment);
      return;
    }
    String who = given(name, "the account's name");
    Accounts accounts = environment.studyForAccounts().accounts();
    Optional<String> why = Optional.ofNullable(reason);
    List<AccountInfo> changed =
        switch (action) {
          case ADD ->
              accounts.add(
                  who,
                  given(fullName, "--full-name"),
                  given(role, "--role"),
                  () -> newPassword(who, environment));
          case PASSWORD -> accounts.setPassword(who, newPassword(who, environment), why);
          case ROLE -> accounts.setRole(who, given(role, "--role"), why);
          case UNLOCK -> accounts.unlock(who, why);
          default -> accounts.setDisabled(who, action == UserAction.DISABLE, why);
        };
    print(changed, environment);
  }

  private Password newPassword(String who, Environment environment) {
    return environment.secrets().fresh(newPassword, "A new password for " + who, NEW_PASSWORD);
  }

  private static void print(List<AccountInfo> accounts, Environment environment)
      throws IOException {
    TextTable table = new TextTable("llll");
    for (AccountInfo account : accounts) {
      table.row(
          account.name(),
          account.fullName(),
          account.role().name().toLowerCase(Locale.ROOT),
          account.disabled() ? "disabled" : account.locked() ? "locked" : "");
    }
    environment.println(Formats.count(accounts.size(), "account"));
    table.print(environment);
  }

  private <T> T given(@Nullable T value, String what) {
    if (value == null) {
      throw new UsageException(
          "'user " + action.name().toLowerCase(Locale.ROOT) + "' needs " + what + ".");
    }
    return value;
  }
}
