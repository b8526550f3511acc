package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.RecordingOptions;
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
    description =
        "Find a sensor's plateaus, response time, noise, resolution, hysteresis and drift in a bench recording.",
    sortOptions = false,
    footer = {
      "",
      "The levels come from the protocol's phases, from --reference, or from --levels. Without any, the steps are still found."
    })
public final class CharacterizeCommand implements Action {

  @Option(
      names = {"--channel", "--test"},
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      description = "Such as o2.lifetime.")
  private String channel;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @Option(
      names = "--reference",
      paramLabel = "DEVICE.CHANNEL",
      description = "A gas analyser that was recorded beside it.")
  private @Nullable String reference;

  @Option(
      names = "--levels",
      paramLabel = "MMHG",
      split = ",",
      description = "The level of each plateau in turn.")
  private List<Double> levels = new ArrayList<>();

  @Option(
      names = "--pressure",
      paramLabel = "MMHG",
      description = "The levels are per cent of this total pressure, such as 760.")
  private @Nullable Double pressure;

  @Option(
      names = "--against",
      paramLabel = "RECORDING",
      description = "A second sweep, whose difference from this one is wanted.")
  private @Nullable String otherRecording;

  @Option(
      names = "--against-channel",
      paramLabel = "DEVICE.CHANNEL",
      description = "The second sweep's channel, such as another film's.")
  private @Nullable String otherChannel;

  @Option(
      names = "--period",
      paramLabel = "TIME",
      description = "Of a calibration, over which drift is judged; 12h by default.")
  private @Nullable Duration period;

  @Option(
      names = "--criteria",
      paramLabel = "NAME",
      split = ",",
      description =
          "tcco2-drift is always shown. If one that is named is not met, the exit status is 1.")
  private List<String> criteria = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "Write the settled values as a table for 'concord calibrate'.")
  private @Nullable Path pointsFile;

  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description = "Fit the driver's usual model to them, and write the calibration.")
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
