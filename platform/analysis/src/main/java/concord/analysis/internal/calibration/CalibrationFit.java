package concord.analysis.internal.calibration;

import concord.api.Calibration;
import concord.api.CalibrationCurve;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.api.Calibrator;
import concord.common.internal.text.Format;
import concord.signal.calibration.Level;
import concord.study.internal.config.CalibrationFile;
import java.util.List;

/**
 * A calibration with the evidence for it. Errors are calibrated value minus reference.
 *
 * @param residualRms of the points under the curve that was fitted to them all
 * @param heldOutRms of each inner level's points under a curve fitted without that level; NaN if
 *     none can be
 */
public record CalibrationFit(
    Calibrator calibrator,
    CalibrationModel model,
    Calibration calibration,
    CalibrationCurve curve,
    List<LevelFit> levels,
    double residualRms,
    double heldOutRms,
    List<String> warnings) {
  /**
   * One level's mean error, with and without its own points in the fit; NaN where there is none.
   */
  public record LevelFit(Level level, double residual, double heldOut) {}

  public List<CalibrationPoint> points() {
    return levels.stream().flatMap(fit -> fit.level().points().stream()).toList();
  }

  public double error(CalibrationPoint point) {
    return error(curve, point);
  }

  static double error(CalibrationCurve curve, CalibrationPoint point) {
    return curve.value(point.raw(), point.conditions()) - point.reference();
  }

  /** The whole calibration file. */
  public String toml(CalibrationFile file) {
    return file.toml(calibrator)
        + "\n[fit]  # for the record; errors are in the unit of the reference\n"
        + "points = %d\nlevels = %d\n".formatted(points().size(), levels.size())
        + figure("residual_rms", residualRms)
        + figure("leave_one_level_out_rms", heldOutRms);
  }

  private static String figure(String key, double value) {
    return Double.isFinite(value) ? key + " = " + Format.digits(value, 4) + "\n" : "";
  }
}
