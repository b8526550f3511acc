package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.RecordingOptions;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
import concord.client.BenchResult;
import concord.client.Study;
import concord.client.analysis.BenchRequest;
import concord.client.analysis.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "characterize",
    description = "Measure a sensor's response time, noise and drift on the bench.",
    footer =
        "It also finds plateaus, resolution and hysteresis. The gas levels come from the protocol's phases, from --reference or from --levels.")
@Examples({
  "concord record --bench --device o2 --protocol o2-sweep --simulate --speed max",
  "concord characterize --subject bench --channel o2.lifetime"
})
public final class CharacterizeCommand implements Action {

  @Option(
      names = {"--channel", "--test"},
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      description = "The channel to measure, such as o2.lifetime.")
  private String channel;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @HelpGroup("Gas levels")
  @Option(
      names = "--reference",
      paramLabel = "DEVICE.CHANNEL",
      description = "Take the levels from a gas analyser that was recorded beside it.")
  private @Nullable String reference;

  @HelpGroup("Gas levels")
  @Option(
      names = "--levels",
      paramLabel = "MMHG",
      split = ",",
      description = "The level of each plateau, in order.")
  private List<Double> levels = new ArrayList<>();

  @HelpGroup("Gas levels")
  @Option(
      names = "--pressure",
      paramLabel = "MMHG",
      description = "Read the levels as per cent of this total pressure, such as 760.")
  private @Nullable Double pressure;

  @HelpGroup("A second sweep")
  @Option(
      names = "--against",
      paramLabel = "RECORDING",
      description = "Compare with the sweep in this recording.")
  private @Nullable String otherRecording;

  @HelpGroup("A second sweep")
  @Option(
      names = "--against-channel",
      paramLabel = "DEVICE.CHANNEL",
      description = "That sweep's channel, if it is another.")
  private @Nullable String otherChannel;

  @Option(
      names = "--period",
      paramLabel = "TIME",
      description = "Judge drift over this calibration period (default: 12h).")
  private @Nullable Duration period;

  @Option(
      names = "--criteria",
      paramLabel = "NAME",
      split = ",",
      description =
          "Also judge by these criteria, and exit with 1 if they are not met. tcco2-drift is always shown.")
  private List<String> criteria = new ArrayList<>();

  @HelpGroup("Output")
  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "Write the settled values as a table for 'concord calibrate'.")
  private @Nullable Path pointsFile;

  @HelpGroup("Output")
  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description = "Fit the driver's default model, and write the calibration.")
  private @Nullable Path calibrationFile;

  @Mixin private ReportOptions output = new ReportOptions();

  @Override
  public void run(Environment environment) throws IOException {
    OutputFiles files = ifGiven(output.files(environment), pointsFile, OutputFiles::withPoints);
    files = ifGiven(files, calibrationFile, OutputFiles::withCalibration);
    Study study = environment.study();
    BenchResult result = study.characterize(request(which.in(study).id()));
    List<Path> written = result.write(files);
    output.print(result.warnings(), result::toJson, result::toText, environment);
    ReportOptions.announce(written, environment.terminal());
    if (!criteria.isEmpty()) {
      ReportOptions.requireMet(result.criteria());
    }
  }

  private BenchRequest request(String recording) {
    BenchRequest request =
        BenchRequest.of(channel, recording).withLevels(levels).withCriteria(criteria);
    request = ifGiven(request, reference, BenchRequest::withReference);
    request = ifGiven(request, pressure, BenchRequest::withPressure);
    request = ifGiven(request, otherRecording, BenchRequest::withAgainstRecording);
    request = ifGiven(request, otherChannel, BenchRequest::withAgainstChannel);
    return ifGiven(request, period, BenchRequest::withPeriod);
  }
}
