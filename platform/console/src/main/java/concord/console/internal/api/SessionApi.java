package concord.console.internal.api;

import static java.util.Objects.requireNonNull;

import concord.client.Study;
import concord.client.people.AccountRole;
import concord.client.people.Password;
import concord.client.people.Permission;
import concord.client.people.UserInfo;
import concord.console.internal.http.Call;
import concord.console.internal.http.CurrentStudy;
import concord.console.internal.http.Route;
import concord.console.internal.http.Sessions;
import io.javalin.http.HandlerType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Logging in and out. */
public record SessionApi(Sessions sessions, CurrentStudy current) {
  /** {@code user} is null for someone who is not logged in; {@code way} is how they can. */
  record SessionRow(
      String way,
      @Nullable String user,
      @Nullable AccountRole role,
      List<Permission> may,
      boolean hasStudy,
      boolean hasAccounts,
      boolean hasFirstPage) {}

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
                        new Work(requireNonNull(call.session().orElseThrow().progress().get()))))
            .asPolled());
  }

  private void describe(Call call) {
    Optional<Study> study = call.openStudy();
    UserInfo owner =
        new UserInfo(System.getProperty("user.name"), Optional.empty(), List.of(Permission.READ));
    Optional<UserInfo> user =
        call.session()
            .map(any -> study.map(Study::user).orElse(owner))
            .filter(known -> known.permissions().contains(Permission.READ));
    call.reply(
        new SessionRow(
            sessions.linkSuffices() ? "link" : "password",
            user.map(UserInfo::name).orElse(null),
            user.flatMap(UserInfo::role).orElse(null),
            user.map(UserInfo::permissions).orElse(List.of()),
            study.isPresent(),
            study.filter(open -> open.accounts().exist()).isPresent(),
            current.studiesFolder().isPresent()));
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
