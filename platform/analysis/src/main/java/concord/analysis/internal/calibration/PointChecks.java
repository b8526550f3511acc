package concord.analysis.internal.calibration;

import concord.api.CalibrationPoint;
import concord.api.Calibrator;
import concord.api.Range;
import concord.common.internal.message.RefusedException;
import concord.signal.calibration.Level;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Refuses points that would make a misleading calibration. */
record PointChecks(Calibrator calibrator) {
  /** Below this the levels are in hardly any order, and a curve through them would be chance. */
  private static final double MIN_CORRELATION = 0.5;

  void check(List<CalibrationPoint> points, List<Level> levels) {
    String raw = calibrator.raw().name();
    String reference = calibrator.calibrated().name();
    if (points.stream().anyMatch(point -> point.reference() < 0)) {
      throw new RefusedException(
          "A reference value is negative, which " + reference + " cannot be. Check that column.");
    }
    if (calibrator.calibrated().quantity().unit().equals("%")
        && points.stream().anyMatch(point -> point.reference() > 100)) {
      throw new RefusedException(
          "A reference value is above 100 %, which "
              + reference
              + " cannot be. Check that column, and the driver.");
    }
    double correlation = correlation(levels);
    if (!(Math.abs(correlation) >= MIN_CORRELATION)
        || Range.of(levels.stream().mapToDouble(Level::raw)).width() == 0) {
      throw new RefusedException(
          "The %s hardly follows the reference, so no calibration can be fitted. Check that the sensor had settled at each level."
              .formatted(raw));
    }
    if (correlation < 0 != calibrator.rawFalls()) {
      throw new RefusedException(
          "The points run the wrong way: %s must %s as %s rises, and here it does the opposite. Check the columns, and that the raw value is not an inverse."
              .formatted(raw, calibrator.rawFalls() ? "fall" : "rise", reference));
    }
  }

  private static double correlation(List<Level> levels) {
    Level means =
        new Level(
            levels.stream()
                .map(level -> CalibrationPoint.of(level.raw(), level.reference()))
                .toList());
    ToDoubleFunction<CalibrationPoint> x = point -> point.raw() - means.raw();
    ToDoubleFunction<CalibrationPoint> y = point -> point.reference() - means.reference();
    return means.mean(point -> x.applyAsDouble(point) * y.applyAsDouble(point))
        / Math.sqrt(
            means.mean(point -> Math.pow(x.applyAsDouble(point), 2))
                * means.mean(point -> Math.pow(y.applyAsDouble(point), 2)));
  }
}
