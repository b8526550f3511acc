package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.calibration.CalibrationFit;
import concord.analysis.internal.calibration.CalibrationFitter;
import concord.analysis.internal.calibration.CalibrationPoints;
import concord.analysis.internal.calibration.StudyPoints;
import concord.analysis.internal.comparison.Comparer;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.findings.StatisticsPlan;
import concord.api.Calibration;
import concord.client.analysis.AnalysisOptions;
import concord.client.analysis.CalibrationRequest;
import concord.client.analysis.ResultSection;
import concord.client.analysis.StudyCalibrationRequest;
import concord.client.common.InvalidRequestException;
import concord.client.device.DriverSettings;
import concord.client.internal.mapping.AnalysisPlans;
import concord.client.internal.mapping.AnalysisResults;
import concord.client.internal.mapping.CapturePlans;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.Installation;
import concord.client.internal.runtime.ResultFiles;
import concord.client.internal.runtime.StudyContext;
import concord.report.internal.json.CalibrationJson;
import concord.report.internal.plot.CalibrationPlot;
import concord.report.internal.text.CalibrationText;
import concord.study.internal.config.CalibrationFile;
import concord.study.internal.plugin.InstalledDriver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A calibration that has been fitted, with the evidence for it. Errors are in the unit of the
 * reference.
 */
public final class SensorCalibration {
  private final CalibrationFit fit;
  private final CalibrationFile file;

  private final Optional<StudyContext> context;

  private SensorCalibration(
      CalibrationFit fit, CalibrationFile file, Optional<StudyContext> context) {
    this.fit = fit;
    this.file = file;
    this.context = context;
  }

  static SensorCalibration fit(CalibrationRequest request, Installation installation)
      throws IOException {
    InstalledDriver driver = installation.plugins().driver(request.driver());
    CalibrationFitter fitter = new CalibrationFitter(driver, installation.notices());
    CalibrationPoints points =
        CalibrationPoints.read(
            AnalysisPlans.table(request.points(), installation.notices()),
            request.rawColumn(),
            request.referenceColumn(),
            fitter.calibrator());
    CalibrationFit fit =
        fitter.fit(
            request.settings().isEmpty()
                ? points
                : points.derivedWith(
                    fitter.calibrator(),
                    CapturePlans.binding(
                            new DriverSettings(driver.id(), request.settings()),
                            installation.plugins())
                        .settings()
                        .asText()),
            request.model());
    return new SensorCalibration(
        fit,
        fit.file(
            driver.id(), request.made().orElse(installation.clock().instant()), request.validFor()),
        Optional.empty());
  }

  static SensorCalibration fit(StudyCalibrationRequest request, StudyContext context)
      throws IOException {
    StatisticsPlan none =
        AnalysisPlans.statistics(AnalysisOptions.defaults(), context.study().folder());
    ComparisonResult comparison =
        new Comparer(context.study(), context.notices())
            .compare(AnalysisPlans.comparisons(request.pairs().withCorrelationOnly(true), none))
            .get(0);
    StudyPoints pairs = new StudyPoints(context.study(), comparison);
    CalibrationFitter fitter =
        new CalibrationFitter(context.plugins().driver(pairs.driver()), context.notices());
    CalibrationFit fit =
        fitter
            .fit(pairs.points(fitter.calibrator()), request.model())
            .warnedOf(comparison.outcome().cautions());
    return new SensorCalibration(
        fit, fit.file(pairs.driver(), pairs.end(), request.validFor()), Optional.of(context));
  }

  /** The model, its parameters and the ranges that it covers. */
  public Calibration calibration() {
    return fit.calibration();
  }

  /** The root mean square error of the points under the fitted curve. */
  public double residualRms() {
    return fit.residualRms();
  }

  /**
   * The same with each inner level left out of the fit in turn; NaN if there are too few levels.
   */
  public double leaveOneLevelOutRms() {
    return fit.heldOutRms();
  }

  /**
   * The same with each subject left out, which is what a new subject can expect; NaN unless the
   * points are of several.
   */
  public double leaveOneSubjectOutRms() {
    return fit.subjectsOut().map(CalibrationFit.SubjectsOut::rms).orElse(Double.NaN);
  }

  /** What weakens the calibration. These do not go to the listener. */
  public List<String> warnings() {
    return List.copyOf(fit.warnings());
  }

  /** The fit, as {@code concord calibrate} prints it. */
  public String toText() {
    return CalibrationText.of(fit, file).toString();
  }

  /** The same in parts, for a program that lays them out itself. */
  public List<ResultSection> sections() {
    return AnalysisResults.sections(CalibrationText.of(fit, file).blocks());
  }

  /** The fit, as {@code concord calibrate --json} prints it. */
  public String toJson() {
    return CalibrationJson.of(fit, file);
  }

  /**
   * Writes the file that a device's setting {@code calibration} names. It replaces only a
   * calibration for the same driver.
   */
  public void write(Path calibration) {
    requireNoNull(calibration);
    write(calibration, Optional.empty());
  }

  /** The same, with a plot of the curve and its residuals as .svg or .html. */
  public void write(Path calibration, Path plot) {
    requireNoNull(calibration, plot);
    if (!plot.toString().matches("(?i).*\\.(svg|html?)")) {
      throw new InvalidRequestException("plot", "must be a name that ends in .svg or .html.");
    }
    write(calibration, Optional.of(plot));
  }

  String driver() {
    return file.driver();
  }

  private void write(Path calibration, Optional<Path> plot) {
    Calls.run(
        Optional.empty(),
        () -> {
          ResultFiles files = new ResultFiles();
          files.addCalibration(calibration, fit.toml(file));
          if (plot.isPresent()) {
            files.addPageOrFigure(
                plot.get(),
                CalibrationPlot.of(
                    fit, file.simulated(), plot.get().toString().matches("(?i).*\\.svg")));
          }
          if (context.isPresent()) {
            files.write(context.get().study(), "calibration");
          } else {
            files.write();
          }
        });
  }
}
