package concord.app.internal.cli;

import concord.analysis.internal.index.Index;
import concord.app.internal.console.ConsoleOptions;
import concord.app.internal.console.WebConsole;
import concord.capture.internal.live.LivePlan;
import concord.report.internal.document.Document;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Open the study in a browser: set up, enrol, record, review and export.",
    sortOptions = false,
    footer = {
      "",
      "A recording belongs to this program: closing the page does not stop it, and Ctrl-C here ends it cleanly."
    })
final class ServeCommand implements Action {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "8470 by default; 0 takes any free one.")
  private int port = ConsoleOptions.DEFAULT_PORT;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "To listen on; loopback by default. Any other needs --keystore and accounts.")
  private String host = ConsoleOptions.LOOPBACK;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      split = ",",
      description = "The names under which browsers reach this machine.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description = "For TLS: the server's key and certificate, as PKCS #12.")
  private @Nullable Path keystore;

  @Option(
      names = "--keystore-password-file",
      paramLabel = "FILE",
      description = "Holds its password, which is otherwise asked for.")
  private @Nullable Path keystorePassword;

  @Option(
      names = "--idle",
      paramLabel = "TIME",
      description = "After which a log-in ends; 15m by default, and 12h for a link's.")
  private @Nullable Duration idle;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    if (port < 0 || port > 65_535) {
      throw new WrongUsage("--port is a number from 0 to 65535.");
    }
    if (Set.of("0.0.0.0", "::").contains(host) && names.isEmpty()) {
      throw new WrongUsage(
          "With every address, give the names that browsers will use, with --name.");
    }
    Optional<ConsoleOptions.Tls> tls =
        Optional.ofNullable(keystore)
            .map(
                file ->
                    new ConsoleOptions.Tls(
                        file,
                        environment
                            .secrets()
                            .existing(
                                keystorePassword,
                                "The keystore's password",
                                "--keystore-password-file")));
    serve(
        environment.studyOfAnyone(),
        new ConsoleOptions(host, port, names, tls, Optional.ofNullable(idle)),
        Optional.empty(),
        environment);
  }

  /** Until Ctrl-C. */
  static void serve(
      StudyFolder study, ConsoleOptions options, Optional<LivePlan> first, Environment environment)
      throws IOException, InterruptedException {
    WebConsole.Host host =
        new WebConsole.Host() {
          @Override
          public PluginRegistry plugins() {
            return environment.plugins().rescanned();
          }

          @Override
          public Document.Imprint imprint(StudyFolder of, List<String> command) {
            return environment.imprint(of.config().title(), of.config().zone(), command);
          }

          @Override
          public synchronized void offer(String link) {
            try {
              environment.println("Open " + link);
            } catch (IOException fault) {
              throw new UncheckedIOException(fault);
            }
          }
        };
    CountDownLatch stop = environment.stopSignal().listen();
    try (WebConsole console = new WebConsole(study, options, host, environment.terminal())) {
      if (first.isPresent()) {
        console.desk().start(study, first.get());
      }
      console.invite(host);
      environment
          .terminal()
          .info(
              "The console is for research, and is no patient monitor. Ctrl-C ends it, and any recording.");
      Thread indexing = new Thread(() -> Index.catchUp(study, environment.terminal()), "indexing");
      indexing.setDaemon(true);
      indexing.start();
      stop.await();
    }
  }
}
