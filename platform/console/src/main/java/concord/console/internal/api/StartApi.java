package concord.console.internal.api;

import concord.client.Concord;
import concord.client.Demo;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.console.internal.http.Call;
import concord.console.internal.http.CurrentStudy;
import concord.console.internal.http.Route;
import concord.console.internal.http.Sessions;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first page: beginning, opening and closing studies. */
public record StartApi(Concord concord, CurrentStudy current, Sessions sessions, LiveFeed feed) {

  /** {@code studies} are the names of those in {@code folder}. */
  record Start(String folder, List<String> studies, String zone) {}

  public List<Route> routes() {
    return List.of(
        Route.byLink(HandlerType.GET, "/start", this::describe),
        Route.byLink(HandlerType.POST, "/start/new", this::begin),
        Route.byLink(HandlerType.POST, "/start/demo", this::demo),
        Route.byLink(HandlerType.POST, "/start/study", this::open),
        Route.byLink(HandlerType.DELETE, "/start/study", this::close));
  }

  private void describe(Call call) throws IOException {
    try (Stream<Path> entries = Files.list(home())) {
      call.reply(
          new Start(
              home().toString(),
              entries
                  .filter(Concord::isStudy)
                  .map(study -> String.valueOf(study.getFileName()))
                  .sorted()
                  .toList(),
              ZoneId.systemDefault().getId()));
    }
  }

  private void begin(Call call) {
    String title = call.text("title").strip();
    ZoneId zone = SettingsApi.zone(call).orElseGet(ZoneId::systemDefault);
    Path folder = call.optional("folder").map(this::resolve).orElseGet(() -> freeFolder(title));
    current.open(() -> concord.create(folder, title, zone));
    call.done("The study is kept in " + folder + ".");
  }

  private void demo(Call call) {
    Path folder = freeFolder("concord-demo");
    current.open(
        () -> {
          Demo demo = concord.demo(folder).withListener(call.listener());
          demo.record();
          return demo.study();
        });
    call.done("The demo is kept in " + folder + ". All of its data is simulated.");
  }

  private void open(Call call) {
    Path folder = resolve(call.text("folder"));
    if (!Concord.isStudy(folder)) {
      throw new ConcordException(
          folder + " holds no study. A study's folder has a file study.toml.");
    }
    current.open(() -> concord.open(folder));
    call.done("The study is open.");
  }

  private void close(Call call) {
    if (feed.isRecording()) {
      throw new ConcordException("A recording is running. Stop it before you close the study.");
    }
    sessions.endAccounts();
    current.close();
    feed.clear();
    call.done("The study is closed.");
  }

  private Path resolve(String typed) {
    return home().resolve(Formats.parsePath(typed.strip())).normalize();
  }

  private Path freeFolder(String title) {
    String words =
        title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ").strip().replace(' ', '-');
    String name = words.isEmpty() ? "study" : words.substring(0, Math.min(40, words.length()));
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> home().resolve(number == 1 ? name : name + "-" + number))
        .filter(folder -> !Files.exists(folder))
        .findFirst()
        .orElseThrow();
  }

  private Path home() {
    return current.studiesFolder().orElseThrow();
  }
}
