package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.api.Range;
import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SettingOptions;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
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
    description = "Fit a sensor's calibration, and estimate how accurate it is.",
    footer =
        "The points come from a table or from the study. A table has the columns raw and reference, and may have subject, temperature or humidity. For the study, --raw and --reference name two channels, which are paired as by 'concord compare'.")
@Examples({
  "concord calibrate --driver ptco2 calibration/o2.csv --out o2.toml",
  "concord calibrate --raw proto.ratio --reference abl.so2 --out spo2.toml"
})
public final class CalibrateCommand implements Action {
  private static final List<String> FOR_POINTS =
      List.of("--driver", "--made", "--set", "--decimal", "--sheet");
  private static final List<String> FOR_BOTH =
      List.of("--out", "--model", "--plot", "--raw", "--reference", "--valid-for", "--json");

  @Spec private CommandSpec command;

  @HelpGroup("For a table of points")
  @Option(names = "--driver", paramLabel = "ID", description = "The sensor's driver.")
  private @Nullable String driverId;

  @Parameters(
      arity = "0..1",
      paramLabel = "POINTS",
      description = "A table of raw values at known levels.")
  private @Nullable Path pointsFile;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "Write the calibration to this file. Then name it in the device's setting 'calibration'.")
  private Path out;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "Fit this model (default: the first that fits). 'concord plugins ID' lists them.")
  private @Nullable String model;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the curve and its residuals in this .svg or .html file.")
  private @Nullable Path plot;

  @Option(
      names = {"--raw", "--test"},
      paramLabel = "NAME",
      description = "The raw channel, such as proto.ratio, or the table's column (default: raw).")
  private String rawColumn = "raw";

  @Option(
      names = "--reference",
      paramLabel = "NAME",
      description =
          "The reference channel, such as abl.so2, or the table's column (default: reference).")
  private String referenceColumn = "reference";

  @HelpGroup("For a table of points")
  @Option(
      names = "--made",
      paramLabel = "DATE-TIME",
      description = "When the points were measured, in this machine's time zone (default: now).")
  private @Nullable LocalDateTime made;

  @Option(
      names = "--valid-for",
      paramLabel = "TIME",
      description =
          "Flag values that are measured later than this, such as 8h (default: the driver's).")
  private @Nullable Duration validFor;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Mixin private SettingOptions settings = new SettingOptions();
  @Mixin private TableOptions table = new TableOptions();
  @Mixin private ScopeOptions scope = new ScopeOptions();

  @HelpGroup("Which values")
  @Option(
      names = "--range",
      paramLabel = "LOW:HIGH",
      converter = Converters.Span.class,
      description = "Use only pairs whose reference lies in this range.")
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
