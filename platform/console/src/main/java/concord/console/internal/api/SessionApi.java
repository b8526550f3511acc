package concord.console.internal.api;

import static java.util.Objects.requireNonNull;

import concord.client.people.AccountRole;
import concord.client.people.Password;
import concord.client.people.Permission;
import concord.client.people.UserInfo;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import concord.console.internal.http.Sessions;
import io.javalin.http.HandlerType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Logging in and out. */
public record SessionApi(Sessions sessions) {
  /** {@code user} is null for someone who is not logged in; {@code way} is how they can. */
  record SessionRow(
      String way, @Nullable String user, @Nullable AccountRole role, List<Permission> may) {}

  record Key(String key) {}

  record Work(String progress) {}

  public List<Route> routes() {
    return List.of(
        Route.open(HandlerType.GET, "/session", this::describe),
        Route.open(HandlerType.POST, "/session", this::logIn),
        Route.open(HandlerType.DELETE, "/session", this::logOut),
        Route.post("/activity", Permission.READ, call -> call.done("Still here.")),
        Route.get(
            "/progress",
            Permission.READ,
            call ->
                call.reply(
                    new Work(requireNonNull(call.session().orElseThrow().progress().get())))));
  }

  private void describe(Call call) {
    String way = sessions.takesLinks() ? "link" : "password";
    UserInfo user = call.study().user();
    if (call.session().isEmpty() || !user.permissions().contains(Permission.READ)) {
      call.reply(new SessionRow(way, null, null, List.of()));
    } else {
      call.reply(new SessionRow(way, user.name(), user.role().orElse(null), user.permissions()));
    }
  }

  private void logIn(Call call) {
    Optional<String> token = call.optional("token");
    call.reply(
        new Key(
            token.isPresent()
                ? sessions.openByLink(token.get())
                : sessions.openByPassword(call.text("user"), Password.of(call.text("password")))));
  }

  private void logOut(Call call) {
    call.session().ifPresent(sessions::end);
    call.done("Logged out.");
  }
}
