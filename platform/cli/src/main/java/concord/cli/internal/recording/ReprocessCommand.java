package concord.cli.internal.recording;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SettingOptions;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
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
    description = "Compute a recording's values again, with another method or calibration.",
    footer =
        "Without --set, --unset or --from-run, it uses the settings now in study.toml. The new values become a new run, which results then come from. Earlier runs are kept.")
@Examples({"concord reprocess --subject SIM1 --device proto --set method=kim"})
public final class ReprocessCommand implements Action {
  @Parameters(
      arity = "0..*",
      paramLabel = "RECORDING",
      description = "Recordings' ids from 'concord status' (default: all).")
  private List<String> named = new ArrayList<>();

  @HelpGroup("Which recordings")
  @Option(
      names = "--recording",
      paramLabel = "ID",
      split = ",",
      description = "Only this recording. May be repeated.")
  private List<String> recordings = new ArrayList<>();

  @HelpGroup("Which recordings")
  @Option(
      names = "--subject",
      paramLabel = "CODE",
      split = ",",
      description = "Only this subject's recordings. May be repeated.")
  private List<String> subjects = new ArrayList<>();

  @HelpGroup("Which recordings")
  @Option(
      names = "--device",
      paramLabel = "NAME",
      split = ",",
      description = "Only this device. May be repeated.")
  private List<String> devices = new ArrayList<>();

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(
      names = "--unset",
      paramLabel = "KEY",
      description = "Return a setting to its default. May be repeated.")
  private List<String> unset = new ArrayList<>();

  @Option(
      names = "--from-run",
      paramLabel = "N",
      description = "Start from the settings and files of this earlier run.")
  private @Nullable Integer fromRun;

  @Option(names = "--reason", paramLabel = "TEXT", description = "The reason, for the audit trail.")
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
          "Nothing to do: the results already use these settings. Edit study.toml, or give --set.");
      return;
    }
    environment.println(
        "Made "
            + Formats.count(runs.size(), "new run")
            + ". Results now come from the new runs, and the earlier ones are kept.");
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
