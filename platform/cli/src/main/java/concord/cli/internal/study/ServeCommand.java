package concord.cli.internal.study;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.client.Concord;
import concord.client.capture.RecordingRequest;
import concord.console.ConsoleOptions;
import concord.console.WebConsole;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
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
public final class ServeCommand implements Action {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "8470 by default; 0 takes any free one.")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "To listen on; loopback by default. Any other needs --keystore and accounts.")
  private @Nullable String host;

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
      description = "Read the keystore's password from FILE instead of prompting.")
  private @Nullable Path keystorePassword;

  @Option(
      names = "--idle",
      paramLabel = "TIME",
      description =
          "Log out after this much idle time (default: 15m, or 12h when signed in by link).")
  private @Nullable Duration idle;

  @Option(names = "--open", description = "Open the console in the default browser.")
  private boolean open;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    ConsoleOptions options = ConsoleOptions.defaults().withNames(names);
    options = ifGiven(options, port, ConsoleOptions::withPort);
    options = ifGiven(options, host, ConsoleOptions::withHost);
    options = ifGiven(options, idle, ConsoleOptions::withIdle);
    if (keystore != null) {
      options =
          options.withTls(
              keystore,
              environment
                  .secrets()
                  .existing(
                      keystorePassword, "The keystore's password", "--keystore-password-file"));
    }
    ConsoleOptions chosen = options;
    Path folder = environment.studyFolder();
    boolean showsFirstPage = Files.isDirectory(folder) && !Concord.isStudy(folder);
    serve(
        () ->
            showsFirstPage
                ? WebConsole.startWithoutStudy(
                    environment.concord(), folder, chosen, environment.terminal())
                : WebConsole.start(
                    environment.concord(),
                    environment.studyOfAnyone(),
                    chosen,
                    environment.terminal()),
        Optional.empty(),
        open,
        environment);
  }

  /** Runs until Ctrl-C, and may begin with a recording. */
  static void serve(
      Supplier<WebConsole> starter,
      Optional<RecordingRequest> first,
      boolean inBrowser,
      Environment environment)
      throws IOException, InterruptedException {
    CountDownLatch stop = environment.stopSignal().listen();
    environment.terminal().writeInBackground();
    try (WebConsole console = starter.get()) {
      first.ifPresent(console::record);
      AtomicBoolean toOpen = new AtomicBoolean(inBrowser);
      console.offerLinks(
          link -> {
            printLink(link, environment);
            if (toOpen.getAndSet(false)) {
              DefaultBrowser.open(link, environment.terminal());
            }
          });
      environment
          .terminal()
          .info(
              "The console is for research, and is no patient monitor. Ctrl-C ends it, and any recording.");
      stop.await();
    }
  }

  private static void printLink(String link, Environment environment) {
    try {
      environment.println("Open " + link);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
