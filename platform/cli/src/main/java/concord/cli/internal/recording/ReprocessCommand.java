package concord.cli.internal.recording;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SettingOptions;
import concord.cli.internal.command.TextTable;
import concord.client.capture.ReprocessRequest;
import concord.client.capture.ReprocessedRun;
import concord.client.common.Formats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reprocess",
    description =
        "Derive recordings again from their raw bytes, with another method or calibration.",
    footer = {
      "",
      "With no --set, --unset or --from-run, the settings now in study.toml are used. Results come from the new run; earlier runs stay, and --from-run brings one back."
    })
public final class ReprocessCommand implements Action {
  @Parameters(
      arity = "0..*",
      paramLabel = "RECORDING",
      description = "Ids from 'concord status'; all by default.")
  private List<String> named = new ArrayList<>();

  @Option(
      names = "--recording",
      paramLabel = "ID",
      split = ",",
      description = "The same, as an option.")
  private List<String> recordings = new ArrayList<>();

  @Option(
      names = "--subject",
      paramLabel = "CODE",
      split = ",",
      description = "Only this subject's recordings; may be repeated.")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--device",
      paramLabel = "NAME",
      split = ",",
      description = "Only this device; may be repeated.")
  private List<String> devices = new ArrayList<>();

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(
      names = "--unset",
      paramLabel = "KEY",
      description = "Return a setting to its default; may be repeated.")
  private List<String> unset = new ArrayList<>();

  @Option(
      names = "--from-run",
      paramLabel = "N",
      description = "Start from this run's settings and files, not the current run's.")
  private @Nullable Integer fromRun;

  @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the ledger.")
  private @Nullable String reason;

  @Override
  public void run(Environment environment) throws IOException {
    ReprocessRequest request =
        ReprocessRequest.all()
            .withRecordings(Stream.concat(named.stream(), recordings.stream()).toList())
            .withSubjects(subjects)
            .withDevices(devices)
            .withSettings(settings.given())
            .withUnset(unset);
    request = ifGiven(request, fromRun, ReprocessRequest::withFromRun);
    request = ifGiven(request, reason, ReprocessRequest::withReason);
    List<ReprocessedRun> runs = environment.study().recordings().reprocess(request);
    if (runs.isEmpty()) {
      environment.println(
          "Nothing to do: the current runs already have these settings. Edit study.toml, or give --set.");
      return;
    }
    environment.println(
        "Made "
            + Formats.count(runs.size(), "new run")
            + ", from which results now come. Earlier runs are kept.");
    TextTable table =
        new TextTable("lllrrrl")
            .row("recording", "subject", "device", "run", "values", "good", "changes");
    for (ReprocessedRun made : runs) {
      table.row(
          made.recording(),
          made.subject(),
          made.device(),
          String.valueOf(made.run().number()),
          Formats.number(made.run().values()),
          Formats.number(made.run().goodValues()),
          made.changes());
    }
    table.print(environment);
  }
}
