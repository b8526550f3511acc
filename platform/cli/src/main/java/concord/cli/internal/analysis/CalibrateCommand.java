package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.api.Range;
import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SettingOptions;
import concord.cli.internal.command.UsageException;
import concord.client.SensorCalibration;
import concord.client.analysis.AnalysisOptions;
import concord.client.analysis.CalibrationRequest;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.StudyCalibrationRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    description =
        "Fit a sensor's calibration to points or to a study, and say how well it predicts what it has not seen.",
    sortOptions = false,
    footer = {
      "",
      "POINTS is a table with the columns raw and reference, and optionally subject, temperature or humidity. Without it, --raw and --reference name two channels of the study, which are paired as by 'compare'. 'concord plugins ID' lists a driver's models."
    })
public final class CalibrateCommand implements Action {
  private static final List<String> FOR_POINTS =
      List.of("--driver", "--made", "--set", "--decimal", "--sheet");
  private static final List<String> FOR_BOTH =
      List.of("--out", "--model", "--plot", "--raw", "--reference", "--valid-for", "--json");

  @Spec private CommandSpec command;

  @Option(names = "--driver", paramLabel = "ID", description = "With POINTS: the sensor's driver.")
  private @Nullable String driverId;

  @Parameters(arity = "0..1", paramLabel = "POINTS", description = "Raw values at known levels.")
  private @Nullable Path pointsFile;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The calibration to write; give it as the setting 'calibration'.")
  private Path out;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "By default the driver's first that can be fitted.")
  private @Nullable String model;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the curve and its residuals, as .svg or .html.")
  private @Nullable Path plot;

  @Option(
      names = {"--raw", "--test"},
      paramLabel = "NAME",
      description =
          "A column's name or position, raw by default; or a channel such as proto.ratio.")
  private String rawColumn = "raw";

  @Option(
      names = "--reference",
      paramLabel = "NAME",
      description = "Likewise, reference by default; or a channel such as abl.so2.")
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

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Mixin private SettingOptions settings = new SettingOptions();
  @Mixin private TableOptions table = new TableOptions();
  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Option(
      names = "--range",
      paramLabel = "LOW:HIGH",
      converter = Converters.Span.class,
      description = "Only pairs whose reference lies in this range.")
  private @Nullable Range range;

  @Mixin private PairingOptions pairing = new PairingOptions();

  @Override
  public void run(Environment environment) throws IOException {
    refuseOptionsOfTheOtherForm();
    SensorCalibration calibration =
        pointsFile == null
            ? environment.study().calibrate(fromStudy())
            : environment.concord().calibrate(fromPoints(pointsFile));
    if (plot == null) {
      calibration.write(out);
    } else {
      calibration.write(out, plot);
    }
    calibration.warnings().forEach(environment.terminal()::warning);
    if (json) {
      environment.printJson(calibration.toJson());
    } else {
      environment.println(calibration.toText());
    }
    environment.terminal().info("Wrote " + out + (plot == null ? "." : " and " + plot + "."));
  }

  private CalibrationRequest fromPoints(Path file) {
    if (driverId == null) {
      throw new UsageException("Give --driver with a table of points.");
    }
    CalibrationRequest request =
        CalibrationRequest.of(driverId, table.of(file))
            .withRawColumn(rawColumn)
            .withReferenceColumn(referenceColumn)
            .withSettings(settings.given());
    request = ifGiven(request, model, CalibrationRequest::withModel);
    request = ifGiven(request, validFor, CalibrationRequest::withValidFor);
    return made == null
        ? request
        : request.withMade(made.atZone(ZoneId.systemDefault()).toInstant());
  }

  private StudyCalibrationRequest fromStudy() {
    if (!rawColumn.contains(".") || !referenceColumn.contains(".")) {
      throw new UsageException(
          "Give a table of POINTS with --driver, or two channels of a study, as in --raw proto.ratio --reference abl.so2.");
    }
    ComparisonRequest pairs =
        scope
            .applyTo(pairing.applyTo(ComparisonRequest.of(rawColumn, referenceColumn)))
            .withAnalysis(ifGiven(AnalysisOptions.defaults(), range, AnalysisOptions::withRange));
    return ifGiven(
        ifGiven(StudyCalibrationRequest.of(pairs), model, StudyCalibrationRequest::withModel),
        validFor,
        StudyCalibrationRequest::withValidFor);
  }

  private void refuseOptionsOfTheOtherForm() {
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String name = option.names()[0];
      if (!option.inherited()
          && !FOR_BOTH.contains(name)
          && FOR_POINTS.contains(name) == (pointsFile == null)) {
        throw new UsageException(
            name
                + (pointsFile == null
                    ? " is for a table of POINTS, and none is given."
                    : " is for a study, and not for a table of points."));
      }
    }
  }
}
