package concord.cli.internal.study;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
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
    description = "Start the console, which runs a whole study in the browser.",
    footer =
        "In a folder without a study, the console opens a first page, where you can compare two files or begin one. Closing the page does not stop a recording. Ctrl-C here ends the console and saves it.")
@Examples({"concord serve --open --port 0"})
public final class ServeCommand implements Action {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Listen on this port, or on any free one with 0 (default: 8470).")
  private @Nullable Integer port;

  @HelpGroup("Access from other machines")
  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Listen on this address (default: this machine only). Any other needs --keystore and accounts.")
  private @Nullable String host;

  @HelpGroup("Access from other machines")
  @Option(
      names = "--name",
      paramLabel = "NAME",
      split = ",",
      description = "The host names under which browsers reach this machine.")
  private List<String> names = new ArrayList<>();

  @HelpGroup("Access from other machines")
  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description = "The server's TLS key and certificate, as PKCS #12.")
  private @Nullable Path keystore;

  @HelpGroup("Access from other machines")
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
              "The console is for research, and is not a patient monitor. Ctrl-C ends it, and any recording.");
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
