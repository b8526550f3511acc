package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.calibration.CalibrationFit;
import concord.analysis.internal.calibration.CalibrationFitter;
import concord.analysis.internal.calibration.CalibrationPoints;
import concord.api.Calibration;
import concord.client.analysis.CalibrationRequest;
import concord.client.common.InvalidRequestException;
import concord.client.internal.mapping.AnalysisPlans;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.Installation;
import concord.client.internal.runtime.ResultFiles;
import concord.report.internal.plot.CalibrationPlot;
import concord.report.internal.text.CalibrationText;
import concord.study.internal.config.CalibrationFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/**
 * A calibration that has been fitted, with the evidence for it. Errors are in the unit of the
 * reference.
 */
public final class SensorCalibration {
  private final CalibrationFit fit;
  private final CalibrationFile file;

  private SensorCalibration(CalibrationFit fit, CalibrationFile file) {
    this.fit = fit;
    this.file = file;
  }

  static SensorCalibration fit(CalibrationRequest request, Installation installation)
      throws IOException {
    CalibrationFitter fitter =
        new CalibrationFitter(
            installation.plugins().driver(request.driver()), installation.notices());
    CalibrationPoints points =
        CalibrationPoints.read(
            AnalysisPlans.table(request.points(), installation.notices()),
            request.rawColumn(),
            request.referenceColumn(),
            fitter.calibrator());
    CalibrationFit fit = fitter.fit(points.all(), request.model());
    Instant made =
        request.made().orElse(installation.clock().instant()).truncatedTo(ChronoUnit.SECONDS);
    return new SensorCalibration(
        fit,
        new CalibrationFile(
            request.driver(),
            fit.calibration(),
            made,
            request.validFor().or(fit.calibrator()::validFor),
            points.simulated()));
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

  /** What weakens the calibration. These do not go to the listener. */
  public List<String> warnings() {
    return List.copyOf(fit.warnings());
  }

  /** The fit, as {@code concord calibrate} prints it. */
  public String toText() {
    return CalibrationText.of(fit, file).toString();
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
          files.write();
        });
  }
}
