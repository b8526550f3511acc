package concord.cli.internal.study;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.help.Examples;
import concord.client.Demo;
import concord.client.common.Formats;
import concord.client.exchange.ExportResult;
import concord.console.ConsoleOptions;
import concord.console.WebConsole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Make a simulated study, with its reports, to try Concord on.")
@Examples({"concord demo --out another-demo"})
public final class DemoCommand implements Action {
  private static final String DEFAULT_FOLDER = "concord-demo";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Make the study in this new or empty folder (default: concord-demo).")
  private @Nullable Path out;

  @Option(
      names = "--live",
      description = "Then open the console, with one more simulated subject being recorded.")
  private boolean live;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "With --live, the console's port (default: any free one).")
  private int port;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Path folder = out == null ? firstFreeFolder() : out;
    Demo demo = environment.concord().demo(folder);
    environment.println(
        "All data in this demo is SIMULATED: no person and no device was measured.");
    demo.record();
    if (live) {
      ServeCommand.serve(
          () ->
              WebConsole.start(
                  environment.concord(),
                  demo.study(),
                  ConsoleOptions.defaults().withPort(port),
                  environment.terminal()),
          Optional.of(demo.enrollLiveSubject()),
          false,
          environment);
      return;
    }
    TextTable files = new TextTable("ll");
    for (Demo.Report report : demo.writeReports()) {
      environment.println("\n" + report.comparison());
      files.row(report.file().toString(), "open it in a browser");
    }
    ExportResult exported = demo.export();
    files.row(
        String.valueOf(exported.files().get(0).getParent()),
        Formats.count(exported.values(), "observation"));
    environment.println("");
    files.print(environment);
    environment.println("To look around: concord status --study " + folder);
  }

  private static Path firstFreeFolder() {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> Path.of(DEFAULT_FOLDER + (number == 1 ? "" : "-" + number)))
        .filter(folder -> !Files.exists(folder))
        .findFirst()
        .orElseThrow();
  }
}
