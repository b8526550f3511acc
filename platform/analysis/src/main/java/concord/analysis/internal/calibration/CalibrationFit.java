package concord.analysis.internal.calibration;

import concord.api.Calibration;
import concord.api.CalibrationCurve;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.api.Calibrator;
import concord.common.internal.text.Format;
import concord.signal.calibration.Level;
import concord.study.internal.config.CalibrationFile;
import concord.study.internal.config.CalibrationOrigin;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A calibration with the evidence for it. Errors are calibrated value minus reference.
 *
 * @param residualRms of the points under the curve that was fitted to them all
 * @param heldOutRms of each inner level's points under a curve fitted without that level; NaN if
 *     none can be
 * @param subjectsOut empty unless the points are of two or more subjects, and each can be left out
 */
public record CalibrationFit(
    Calibrator calibrator,
    CalibrationModel model,
    Calibration calibration,
    CalibrationCurve curve,
    CalibrationPoints source,
    List<LevelFit> levels,
    double residualRms,
    double heldOutRms,
    Optional<SubjectsOut> subjectsOut,
    List<String> warnings) {
  /**
   * One level's mean error, with and without its own points in the fit; NaN where there is none.
   */
  public record LevelFit(Level level, double residual, double heldOut) {}

  /**
   * The errors of each subject's points under a curve fitted to the others': what a new subject can
   * expect.
   */
  public record SubjectsOut(double rms, double bias, Map<String, Errors> subjects) {}

  /** Of so many points. */
  public record Errors(int n, double bias, double rms) {
    static Errors of(double[] errors) {
      return new Errors(
          errors.length,
          DoubleStream.of(errors).average().orElse(Double.NaN),
          Math.sqrt(
              DoubleStream.of(errors).map(error -> error * error).average().orElse(Double.NaN)));
    }
  }

  public List<CalibrationPoint> points() {
    return source.all();
  }

  public double error(CalibrationPoint point) {
    return error(curve, point);
  }

  static double error(CalibrationCurve curve, CalibrationPoint point) {
    return curve.value(point.raw(), point.conditions()) - point.reference();
  }

  /**
   * The error to choose between fits by: with subjects left out where there are any, and else with
   * levels.
   */
  public double crossValidatedRms() {
    return subjectsOut.map(SubjectsOut::rms).orElse(heldOutRms);
  }

  /** Without {@code validFor} it holds for as long as the driver says. */
  public CalibrationFile file(String driver, Instant made, Optional<Duration> validFor) {
    return new CalibrationFile(
        driver,
        calibration,
        made.truncatedTo(ChronoUnit.SECONDS),
        validFor.or(calibrator::validFor),
        source.simulated(),
        new CalibrationOrigin(
            source.study(), List.copyOf(source.bySubject().keySet()), source.settings()));
  }

  /** The whole calibration file. */
  public String toml(CalibrationFile file) {
    return file.toml(calibrator)
        + "\n[fit]  # for the record; errors are in the unit of the reference\n"
        + "points = %d\nlevels = %d\n".formatted(points().size(), levels.size())
        + figure("residual_rms", residualRms)
        + figure("leave_one_level_out_rms", heldOutRms)
        + subjectsOut.map(found -> figure("leave_one_subject_out_rms", found.rms())).orElse("");
  }

  public CalibrationFit warnedOf(List<String> more) {
    return new CalibrationFit(
        calibrator,
        model,
        calibration,
        curve,
        source,
        levels,
        residualRms,
        heldOutRms,
        subjectsOut,
        Stream.concat(warnings.stream(), more.stream()).toList());
  }

  private static String figure(String key, double value) {
    return Double.isFinite(value) ? key + " = " + Format.digits(value, 4) + "\n" : "";
  }
}
