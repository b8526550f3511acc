package concord.app.internal.cli;

import concord.analysis.internal.calibration.CalibrationFit;
import concord.analysis.internal.calibration.CalibrationFitter;
import concord.analysis.internal.calibration.CalibrationPoints;
import concord.api.Channel;
import concord.api.Range;
import concord.common.internal.io.Disk;
import concord.common.internal.text.Format;
import concord.report.internal.plot.CalibrationPlot;
import concord.study.internal.config.CalibrationFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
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
final class CalibrateCommand implements Action {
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
    if (plot != null && !plot.toString().matches("(?i).*\\.(svg|html?)")) {
      throw new WrongUsage("A plot's name must end in .svg or .html.");
    }
    OutputFiles.checkPageOrFigure(plot);
    CalibrationFitter calibrating =
        new CalibrationFitter(environment.plugins().driver(driverId), environment.terminal());
    CalibrationPoints points =
        CalibrationPoints.read(
            table.open(pointsFile, environment.terminal()),
            rawColumn,
            referenceColumn,
            calibrating.calibrator());
    CalibrationFit fit = calibrating.fit(points.all(), Optional.ofNullable(model));
    Instant when =
        made == null
            ? environment.clock().instant()
            : made.atZone(ZoneId.systemDefault()).toInstant();
    CalibrationFile file =
        new CalibrationFile(
            driverId,
            fit.calibration(),
            when.truncatedTo(ChronoUnit.SECONDS),
            Optional.ofNullable(validFor).or(fit.calibrator()::validFor),
            points.simulated());
    String toml = fit.toml(file);
    OutputFiles.checkCalibration(out, toml);
    Disk.publish(out, toml);
    if (plot != null) {
      Disk.publish(
          plot,
          CalibrationPlot.of(fit, points.simulated(), plot.toString().matches("(?i).*\\.svg")));
    }
    fit.warnings().forEach(environment.terminal()::warn);
    print(fit, file, environment);
    environment.terminal().info("Wrote " + out + (plot == null ? "." : " and " + plot + "."));
  }

  private static void print(CalibrationFit fit, CalibrationFile file, Environment environment)
      throws IOException {
    Channel calibrated = fit.calibrator().calibrated();
    String unit = Format.unit(calibrated.quantity().unit());
    environment.println(
        "Model %s, from %s at %s%s\n  %s"
            .formatted(
                fit.model().id(),
                Format.count(fit.points().size(), "point"),
                Format.count(fit.levels().size(), "level"),
                file.simulated() ? " (SIMULATED data)" : "",
                fit.model().formula()));
    TextTable parameters = new TextTable("lr");
    fit.calibration()
        .parameters()
        .forEach((name, value) -> parameters.row(name, Format.digits(value, 6)));
    parameters.print(environment);

    environment.println(
        "\n" + Format.titled("Mean error at each level, calibrated minus reference", unit));
    TextTable levels =
        new TextTable("rrrrr")
            .row("reference", "points", fit.calibrator().raw().name(), "residual", "left out");
    for (CalibrationFit.LevelFit level : fit.levels()) {
      levels.row(
          Format.digits(level.level().reference(), 5),
          Format.number(level.level().points().size()),
          Format.digits(level.level().raw(), 5),
          error(level.residual()),
          error(level.heldOut()));
    }
    levels.print(environment);

    Range range = fit.calibration().reference();
    environment.println("\nResidual RMS: " + error(fit.residualRms()) + " " + unit);
    environment.println(
        "Leave-one-level-out RMS: "
            + (Double.isFinite(fit.heldOutRms())
                ? error(fit.heldOutRms()) + " " + unit + ", the end levels aside"
                : "not known"));
    environment.println(
        "Range: %s to %s %s%s"
            .formatted(
                Format.digits(range.low(), 5),
                Format.digits(range.high(), 5),
                unit,
                file.expiry().map(expiry -> ", until " + expiry).orElse("")));
  }

  private static String error(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "-";
  }
}
