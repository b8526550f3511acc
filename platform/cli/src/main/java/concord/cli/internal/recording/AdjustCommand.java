package concord.cli.internal.recording;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.RecordingOptions;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
import concord.client.Study;
import concord.client.capture.AdjustmentRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "adjust",
    description = "Correct a transcutaneous channel for drift, or to match a blood gas.",
    footer =
        "A CHECK is the sensor's reading in a known gas. Give it as a number such as 38.4, as recording:ID of a bench recording, or as phase:NAME of this one. 'concord reprocess --from-run' undoes an adjustment.")
@Examples({
  "concord adjust --subject SIM1 --channel co2.ptcco2 \\",
  "  --level 38 --before 38.4 --after 41.2"
})
public final class AdjustCommand implements Action {
  @Option(
      names = "--channel",
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      description = "The channel to correct, such as co2.ptcco2.")
  private String channel;

  @Mixin private RecordingOptions recording = new RecordingOptions();

  @HelpGroup("Drift")
  @Option(
      names = "--level",
      paramLabel = "MMHG",
      description = "The true level of the gas in both checks.")
  private @Nullable Double level;

  @HelpGroup("Drift")
  @Option(names = "--before", paramLabel = "CHECK", description = "The check before the recording.")
  private @Nullable String before;

  @HelpGroup("Drift")
  @Option(names = "--after", paramLabel = "CHECK", description = "The check after the recording.")
  private @Nullable String after;

  @HelpGroup("Blood gas")
  @Option(
      names = "--reference",
      paramLabel = "DEVICE.CHANNEL",
      description = "The blood gas to match, such as abl.pco2.")
  private @Nullable String reference;

  @HelpGroup("Blood gas")
  @Option(
      names = "--gas",
      paramLabel = "N",
      description = "Which of the recording's results to match (default: the first).")
  private @Nullable Integer gas;

  @HelpGroup("Blood gas")
  @Option(
      names = "--lag",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "How much later than the blood the sensor responds (default: 0).")
  private Duration lag = Duration.ZERO;

  @Option(names = "--reason", paramLabel = "TEXT", description = "The reason, for the audit trail.")
  private @Nullable String reason;

  @Override
  public void run(Environment environment) throws IOException {
    long ofDrift = Stream.of(level, before, after).filter(Objects::nonNull).count();
    if (ofDrift % 3 != 0 || (reference == null && (ofDrift == 0 || gas != null || !lag.isZero()))) {
      throw new UsageException(
          "Give --level, --before and --after for drift, or --reference for a blood gas, or both.");
    }
    Study study = environment.study();
    AdjustmentRequest request =
        ifGiven(
            AdjustmentRequest.of(recording.in(study).id(), channel),
            reason,
            AdjustmentRequest::withReason);
    if (level != null && before != null && after != null) {
      request = request.withChecks(level, before, after);
    }
    if (reference != null) {
      request = request.withGas(reference, Objects.requireNonNullElse(gas, 1), lag);
    }
    environment.println(
        study
            .recordings()
            .adjust(request)
            .map(
                made ->
                    "Made run %d of %s for %s, which results now use: %s."
                        .formatted(
                            made.run().number(),
                            made.device(),
                            made.subject(),
                            made.changes().replaceFirst("^adjustment=", "")))
            .orElse("Nothing to do: the current run already has this adjustment."));
  }
}
