package concord.app.internal.cli;

import concord.capture.internal.reprocessing.ReprocessPlan;
import concord.capture.internal.reprocessing.Reprocessor;
import concord.common.internal.text.Format;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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
final class ReprocessCommand implements Action {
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
    ReprocessPlan request =
        new ReprocessPlan(
            Stream.concat(named.stream(), recordings.stream()).toList(),
            subjects,
            devices,
            fromRun == null ? OptionalInt.empty() : OptionalInt.of(fromRun),
            settings.flat(),
            unset,
            SettingOptions.files(),
            Optional.ofNullable(reason));
    List<Reprocessor.Outcome> outcomes =
        new Reprocessor(environment.study(), environment.plugins(), environment.terminal())
            .reprocess(request);
    TextTable table =
        new TextTable("lllrrrl")
            .row("recording", "subject", "device", "run", "values", "good", "changes");
    for (Reprocessor.Outcome outcome : outcomes) {
      outcome
          .after()
          .ifPresent(
              run ->
                  table.row(
                      outcome.manifest().id(),
                      outcome.manifest().subject(),
                      outcome.device(),
                      String.valueOf(run.processing().number()),
                      Format.number(run.tally().samples()),
                      Format.number(run.tally().goodSamples()),
                      outcome
                          .before()
                          .map(before -> run.processing().changesFrom(before.processing()))
                          .orElse("decoded for the first time")));
    }
    long made = outcomes.stream().filter(outcome -> outcome.after().isPresent()).count();
    if (made == 0) {
      environment.println(
          "Nothing to do: the current runs already have these settings. Edit study.toml, or give --set.");
      return;
    }
    environment.println(
        "Made "
            + Format.count(made, "new run")
            + ", from which results now come. Earlier runs are kept.");
    table.print(environment);
  }
}
