package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.client.SensorCalibration;
import concord.client.analysis.CalibrationRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description =
        "Fit a sensor's calibration to points, and say how well it predicts levels that it has not seen.",
    footer = {
      "",
      "POINTS is a table with the columns raw and reference, and optionally temperature or humidity. 'concord plugins ID' lists a driver's models."
    })
public final class CalibrateCommand implements Action {
  @Option(
      names = "--driver",
      required = true,
      paramLabel = "ID",
      description = "The sensor's driver.")
  private String driverId;

  @Parameters(paramLabel = "POINTS", description = "Raw values at known levels.")
  private Path pointsFile;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The calibration to write; give it as the setting 'calibration'.")
  private Path out;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "By default the driver's first for which there are enough levels.")
  private @Nullable String model;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the curve and its residuals, as .svg or .html.")
  private @Nullable Path plot;

  @Option(
      names = "--raw",
      paramLabel = "COLUMN",
      description = "A name or position; raw by default.")
  private String rawColumn = "raw";

  @Option(
      names = "--reference",
      paramLabel = "COLUMN",
      description = "A name or position; reference by default.")
  private String referenceColumn = "reference";

  @Option(
      names = "--made",
      paramLabel = "DATE-TIME",
      description = "When the points were measured, in this machine's time zone; now by default.")
  private @Nullable LocalDateTime made;

  @Option(
      names = "--valid-for",
      paramLabel = "TIME",
      description = "Such as 8h; later values are flagged. The driver's by default.")
  private @Nullable Duration validFor;

  @Mixin private TableOptions table = new TableOptions();

  @Override
  public void run(Environment environment) throws IOException {
    CalibrationRequest request =
        CalibrationRequest.of(driverId, table.of(pointsFile))
            .withRawColumn(rawColumn)
            .withReferenceColumn(referenceColumn);
    request = ifGiven(request, model, CalibrationRequest::withModel);
    request = ifGiven(request, validFor, CalibrationRequest::withValidFor);
    if (made != null) {
      request = request.withMade(made.atZone(ZoneId.systemDefault()).toInstant());
    }
    SensorCalibration calibration = environment.concord().calibrate(request);
    if (plot == null) {
      calibration.write(out);
    } else {
      calibration.write(out, plot);
    }
    calibration.warnings().forEach(environment.terminal()::warning);
    environment.println(calibration.toText());
    environment.terminal().info("Wrote " + out + (plot == null ? "." : " and " + plot + "."));
  }
}
