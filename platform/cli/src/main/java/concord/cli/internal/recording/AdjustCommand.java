package concord.cli.internal.recording;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.RecordingOptions;
import concord.cli.internal.command.UsageException;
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
    description = "Correct a transcutaneous channel for drift, or to one blood gas, as a new run.",
    sortOptions = false,
    footer = {
      "",
      "A check is its reading, such as 38.4; or recording:ID of a bench recording; or phase:NAME of this one. 'concord reprocess --from-run' brings an earlier run back."
    })
public final class AdjustCommand implements Action {
  @Option(
      names = "--channel",
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      description = "Such as co2.ptcco2.")
  private String channel;

  @Mixin private RecordingOptions recording = new RecordingOptions();

  @Option(
      names = "--level",
      paramLabel = "MMHG",
      description = "For drift: that of the gas in both checks.")
  private @Nullable Double level;

  @Option(names = "--before", paramLabel = "CHECK", description = "The check before the recording.")
  private @Nullable String before;

  @Option(names = "--after", paramLabel = "CHECK", description = "The check after it.")
  private @Nullable String after;

  @Option(
      names = "--reference",
      paramLabel = "DEVICE.CHANNEL",
      description = "For a blood gas: such as abl.pco2.")
  private @Nullable String reference;

  @Option(
      names = "--gas",
      paramLabel = "N",
      description = "Which of the recording's results; the first by default.")
  private @Nullable Integer gas;

  @Option(
      names = "--lag",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "By which the sensor trails the blood; 0 by default.")
  private Duration lag = Duration.ZERO;

  @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the ledger.")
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
                    "Made run %d of %s for %s, from which results now come: %s."
                        .formatted(
                            made.run().number(),
                            made.device(),
                            made.subject(),
                            made.changes().replaceFirst("^adjustment=", "")))
            .orElse("Nothing to do: the current run already has this adjustment."));
  }
}
