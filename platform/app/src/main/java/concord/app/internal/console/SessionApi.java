package concord.app.internal.console;

import static java.util.Objects.requireNonNull;

import concord.study.internal.account.Secret;
import concord.study.internal.event.Permission;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Logging in and out. */
record SessionApi(Sessions sessions) {
  /** {@code user} is null for someone who is not logged in; {@code way} is how they can. */
  record Standing(String way, @Nullable String user, @Nullable String role, List<Permission> may) {}

  record Key(String key) {}

  record Work(String progress) {}

  List<Route> routes() {
    return List.of(
        Route.get("/session", Permission.NONE, this::standing),
        Route.post("/session", Permission.NONE, this::logIn),
        Route.delete("/session", Permission.NONE, this::logOut),
        Route.post("/activity", Permission.READ, call -> call.done("Still here.")),
        Route.get(
            "/progress",
            Permission.READ,
            call ->
                call.reply(
                    new Work(requireNonNull(call.session().orElseThrow().progress().get())))));
  }

  private void standing(Call call) throws IOException {
    StudyFolder study = call.study();
    String way = sessions.takesLinks() ? "link" : "password";
    if (call.session().isEmpty() || !study.allows(Permission.READ)) {
      call.reply(new Standing(way, null, null, List.of()));
      return;
    }
    List<Permission> may = new ArrayList<>();
    for (Permission permission : Permission.values()) {
      if (permission != Permission.NONE && study.allows(permission)) {
        may.add(permission);
      }
    }
    String role =
        study
            .state()
            .authority()
            .account(study.actor().name())
            .filter(any -> study.actor().key().isPresent())
            .map(account -> account.role().id())
            .orElse(null);
    call.reply(new Standing(way, study.actor().name(), role, may));
  }

  private void logIn(Call call) throws IOException {
    Optional<String> token = call.optional("token");
    call.reply(
        new Key(
            token.isPresent()
                ? sessions.openByLink(token.get())
                : sessions.openByPassword(call.text("user"), new Secret(call.text("password")))));
  }

  private void logOut(Call call) {
    call.session().ifPresent(sessions::end);
    call.done("Logged out.");
  }
}
