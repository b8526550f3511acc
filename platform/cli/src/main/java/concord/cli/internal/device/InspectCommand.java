package concord.cli.internal.device;

import static concord.cli.internal.command.Options.ifGiven;
import static java.util.stream.Collectors.joining;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SettingOptions;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.help.Examples;
import concord.client.common.Formats;
import concord.client.device.DeviceFile;
import concord.client.device.FileInfo;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Show what a file holds, and how Concord would read it.",
    footer = "It also prints the lines to put in study.toml. Nothing is stored.")
@Examples({"concord inspect samples/wrist.csv"})
public final class InspectCommand implements Action {
  @Parameters(
      paramLabel = "FILE",
      description = "A table, a device's log, an EDF file, a WFDB header or a Vital file.")
  private Path file;

  @Option(
      names = "--driver",
      paramLabel = "ID",
      description = "Read it with this driver (default: detect it).")
  private @Nullable String driver;

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Override
  public void run(Environment environment) throws IOException {
    FileInfo info =
        environment
            .concord()
            .drivers()
            .inspect(
                ifGiven(
                    DeviceFile.of(file).withSettings(settings.given()),
                    driver,
                    DeviceFile::withDriver));
    info.problem()
        .ifPresent(
            problem ->
                environment.terminal().warning("It cannot be imported as it is. " + problem));
    if (json) {
      environment.printJson(Formats.json(info));
      return;
    }
    environment.println(
        "%s is a file for the driver %s: %s.%s"
            .formatted(
                file.getFileName(),
                info.driver().driver(),
                info.title(),
                info.simulated() ? " Its data is SIMULATED." : ""));
    for (String fact : info.description()) {
      environment.println("  " + fact);
    }
    if (!info.channels().isEmpty()) {
      printChannels(info, environment);
    }
    environment.println("\nFor study.toml:\n\n" + info.toml().strip());
  }

  private static void printChannels(FileInfo info, Environment environment) throws IOException {
    environment.println(
        "  "
            + span(info)
            + (info.skipped() == 0
                ? ""
                : " " + Formats.count(info.skipped(), "line") + " could not be used.")
            + "\n");
    TextTable table =
        new TextTable("llrrl").row("Channel", "Unit", "Values", "Good", "First good values");
    for (FileInfo.Series channel : info.channels()) {
      table.row(
          channel.name() + (channel.waveform() ? " (waveform)" : ""),
          Formats.unit(channel.unit()),
          Formats.number(channel.values()),
          Formats.number(channel.good()),
          channel.first().stream().map(value -> Formats.digits(value, 6)).collect(joining(", ")));
    }
    table.print(environment);
  }

  private static String span(FileInfo info) {
    if (info.start().isEmpty() && info.length().isZero()) {
      return "Its values have no times.";
    }
    String length =
        info.length().toMinutes() > 0
            ? Formats.clock(info.length())
            : Formats.seconds(info.length());
    return info.start()
        .map(
            start ->
                "It begins at "
                    + start
                    + " and lasts "
                    + length
                    + "."
                    + (start.contains("T") ? "" : " It has no date, so an import needs --date."))
        .orElse(
            "It lasts "
                + length
                + ". It has no clock time, so an import beside a file that has one needs --start.");
  }
}
