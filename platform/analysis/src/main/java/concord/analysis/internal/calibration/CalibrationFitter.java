package concord.analysis.internal.calibration;

import concord.api.Calibration;
import concord.api.CalibrationCurve;
import concord.api.CalibrationException;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.api.Calibrator;
import concord.api.Quantity;
import concord.api.Range;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.text.Format;
import concord.signal.calibration.Calibrated;
import concord.signal.calibration.Level;
import concord.study.internal.plugin.InstalledDriver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits a driver's model to points, and refuses points that would make a misleading calibration. */
public final class CalibrationFitter {
  /** Below this the levels are in hardly any order, and a curve through them would be chance. */
  private static final double MIN_CORRELATION = 0.5;

  private final Calibrator calibrator;
  private final Notices notices;

  public CalibrationFitter(InstalledDriver driver, Notices notices) {
    this.calibrator =
        driver
            .driver()
            .calibrator()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "The driver "
                            + driver.id()
                            + " takes no calibration. Only sensors that send raw signals do."));
    this.notices = notices;
  }

  public Calibrator calibrator() {
    return calibrator;
  }

  public CalibrationFit fit(List<CalibrationPoint> points, Optional<String> modelId) {
    List<Level> levels = Level.of(points);
    CalibrationModel model = modelId.map(this::named).orElseGet(() -> usual(levels.size()));
    if (levels.size() < model.fewestLevels()) {
      throw new RefusedException(
          "Too few levels: the model %s needs points at %d different reference values, and these have %d."
              .formatted(model.id(), model.fewestLevels(), levels.size()));
    }
    checkDirection(points, levels);
    try {
      Map<String, Double> parameters = model.fit(points);
      return assess(
          model,
          Calibration.covering(points, model.id(), parameters),
          model.curve(parameters),
          levels);
    } catch (CalibrationException unfit) {
      throw new RefusedException(
          "The model " + model.id() + " does not suit these points: " + unfit.getMessage() + ".",
          unfit);
    }
  }

  private CalibrationModel named(String id) {
    return calibrator
        .model(id)
        .orElseThrow(
            () ->
                new RefusedException(
                    "This driver has no model '%s'. %s"
                        .formatted(
                            id,
                            Spelling.advice(
                                id,
                                calibrator.models().stream().map(CalibrationModel::id).toList()))));
  }

  private CalibrationModel usual(int levels) {
    return calibrator.models().stream()
        .filter(model -> model.fewestLevels() <= levels)
        .findFirst()
        .orElseGet(
            () ->
                Collections.min(
                    calibrator.models(), Comparator.comparingInt(CalibrationModel::fewestLevels)));
  }

  private void checkDirection(List<CalibrationPoint> points, List<Level> levels) {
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
    Level means =
        new Level(
            levels.stream()
                .map(level -> CalibrationPoint.of(level.raw(), level.reference()))
                .toList());
    ToDoubleFunction<CalibrationPoint> x = point -> point.raw() - means.raw();
    ToDoubleFunction<CalibrationPoint> y = point -> point.reference() - means.reference();
    double correlation =
        means.mean(point -> x.applyAsDouble(point) * y.applyAsDouble(point))
            / Math.sqrt(
                means.mean(point -> Math.pow(x.applyAsDouble(point), 2))
                    * means.mean(point -> Math.pow(y.applyAsDouble(point), 2)));
    if (!(Math.abs(correlation) >= MIN_CORRELATION)
        || Range.of(levels.stream().mapToDouble(Level::raw)).width() == 0) {
      throw new RefusedException(
          "The %s hardly follows the reference, so the points make no calibration. Check that the sensor had settled at each level."
              .formatted(raw));
    }
    if (correlation < 0 != calibrator.rawFalls()) {
      throw new RefusedException(
          "The points run the wrong way: %s must %s as %s rises, and here it does the opposite. Check the columns, and that the raw value is not an inverse."
              .formatted(raw, calibrator.rawFalls() ? "fall" : "rise", reference));
    }
  }

  private CalibrationFit assess(
      CalibrationModel model, Calibration calibration, CalibrationCurve curve, List<Level> levels) {
    List<CalibrationFit.LevelFit> fits = new ArrayList<>();
    DoubleStream.Builder residuals = DoubleStream.builder();
    DoubleStream.Builder heldOut = DoubleStream.builder();
    Progress progress = new Progress("Leaving out each level", levels.size(), notices);
    for (int at = 0; at < levels.size(); at++) {
      double[] own = errors(curve, levels.get(at));
      double[] without = heldOutErrors(model, levels, at);
      DoubleStream.of(own).forEach(residuals);
      // Leaving out an end asks for extrapolation, which a calibration is never trusted with.
      if (at > 0 && at < levels.size() - 1) {
        DoubleStream.of(without).forEach(heldOut);
      }
      fits.add(new CalibrationFit.LevelFit(levels.get(at), mean(own), mean(without)));
      progress.step();
    }
    double residualRms = rms(residuals.build());
    if (!Double.isFinite(residualRms)) {
      throw new CalibrationException(
          "its best curve gives no value for some of them. Leave out levels that had not settled, or name another with --model");
    }
    double heldOutRms = rms(heldOut.build());
    return new CalibrationFit(
        calibrator,
        model,
        calibration,
        curve,
        fits,
        residualRms,
        heldOutRms,
        warnings(calibration, curve, heldOutRms));
  }

  private List<String> warnings(
      Calibration calibration, CalibrationCurve curve, double heldOutRms) {
    List<String> warnings = new ArrayList<>();
    if (!Double.isFinite(heldOutRms)) {
      warnings.add(
          "No level can be left out to check this curve, so its residuals say little. Measure more levels.");
    }
    for (Quantity condition : calibrator.conditions()) {
      Range range = calibration.conditions().get(condition);
      if (range != null
          && range.width() > Calibrated.leeway(condition)
          && !curve.correctsFor().contains(condition)) {
        warnings.add(
            "The %s varies from %s to %s among the points, and is not corrected for. A correction, where the model has one, needs it for every point and the same level at different values of it."
                .formatted(condition.id(), Format.plain(range.low()), Format.plain(range.high())));
      }
    }
    return warnings;
  }

  private static double[] heldOutErrors(CalibrationModel model, List<Level> levels, int out) {
    if (levels.size() <= model.fewestLevels()) {
      return new double[] {Double.NaN};
    }
    List<CalibrationPoint> rest =
        IntStream.range(0, levels.size())
            .filter(at -> at != out)
            .boxed()
            .flatMap(at -> levels.get(at).points().stream())
            .toList();
    try {
      return errors(model.curve(model.fit(rest)), levels.get(out));
    } catch (CalibrationException unfit) {
      return new double[] {Double.NaN};
    }
  }

  private static double[] errors(CalibrationCurve curve, Level level) {
    return level.points().stream()
        .mapToDouble(point -> CalibrationFit.error(curve, point))
        .toArray();
  }

  private static double mean(double[] values) {
    return DoubleStream.of(values).average().orElse(Double.NaN);
  }

  private static double rms(DoubleStream values) {
    return Math.sqrt(values.map(value -> value * value).average().orElse(Double.NaN));
  }
}
