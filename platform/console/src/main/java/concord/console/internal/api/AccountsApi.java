package concord.console.internal.api;

import concord.client.Accounts;
import concord.client.Study;
import concord.client.common.PermissionException;
import concord.client.people.AccountRole;
import concord.client.people.Password;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Personal accounts and their passwords. */
public final class AccountsApi {

  public List<Route> routes() {
    return List.of(
        Route.get("/accounts", Permission.READ, call -> call.reply(call.study().accounts().list())),
        Route.post("/accounts", Permission.MANAGE_ACCOUNTS, AccountsApi::add),
        Route.post("/accounts/{name}", Permission.MANAGE_ACCOUNTS, AccountsApi::change),
        Route.post(
            "/accounts/{name}/password", Permission.MANAGE_ACCOUNTS, AccountsApi::resetPassword),
        Route.post("/password", Permission.READ, AccountsApi::changeOwnPassword));
  }

  private static void add(Call call) {
    Password password = Password.of(call.text("password"));
    call.study()
        .accounts()
        .add(
            call.text("name").strip(),
            call.text("full_name"),
            call.required("role", call.choice("role", AccountRole.class)),
            () -> password);
    call.done("The account is added.");
  }

  private static void change(Call call) {
    Accounts accounts = call.study().accounts();
    String name = call.http().pathParam("name");
    Optional<String> reason = call.optional("reason");
    call.choice("role", AccountRole.class).ifPresent(role -> accounts.setRole(name, role, reason));
    if (call.optional("disabled").isPresent()) {
      accounts.setDisabled(name, call.flag("disabled"), reason);
    }
    if (call.flag("unlock")) {
      accounts.unlock(name, reason);
    }
    call.done("The account is changed.");
  }

  private static void resetPassword(Call call) {
    String name = call.http().pathParam("name");
    if (name.equals(call.study().user().name())) {
      changeOwnPassword(call);
      return;
    }
    call.study()
        .accounts()
        .setPassword(name, Password.of(call.text("password")), call.optional("reason"));
    call.done("The password is changed.");
  }

  /** A page that was left open must not be enough to take an account over. */
  private static void changeOwnPassword(Call call) {
    String name = call.study().user().name();
    Password old = Password.of(call.text("old_password"));
    Study confirmed = withoutLoggingOut(() -> call.study().logIn(name, old));
    confirmed.accounts().setPassword(name, Password.of(call.text("password")), Optional.empty());
    call.done("Your password is changed. Log in with the new one.");
  }

  /** A wrong password in a form is a refusal, and must not log the page out. */
  static <T> T withoutLoggingOut(Supplier<T> work) {
    try {
      return work.get();
    } catch (PermissionException refused) {
      throw new PermissionException(String.valueOf(refused.getMessage()), false);
    }
  }
}
