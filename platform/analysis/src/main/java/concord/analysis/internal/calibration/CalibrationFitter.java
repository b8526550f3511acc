package concord.analysis.internal.calibration;

import concord.api.CalibrationException;
import concord.api.CalibrationModel;
import concord.api.Calibrator;
import concord.api.Quantity;
import concord.api.Range;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.text.Format;
import concord.signal.calibration.Calibrated;
import concord.signal.calibration.Level;
import concord.study.internal.plugin.InstalledDriver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Chooses a driver's model for some points, and the conditions that it corrects for. */
public final class CalibrationFitter {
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
                            + " cannot be calibrated. Only sensors that send raw signals can."));
    this.notices = notices;
  }

  public Calibrator calibrator() {
    return calibrator;
  }

  /** Unless a model is named, one that cannot be fitted gives way to the next. */
  public CalibrationFit fit(CalibrationPoints points, Optional<String> modelId) {
    List<Level> levels = Level.of(points.all());
    List<CalibrationModel> models =
        withEnough(
            levels.size(), modelId.map(id -> List.of(named(id))).orElse(calibrator.models()));
    new PointChecks(calibrator).check(points.all(), levels);
    List<String> failures = new ArrayList<>();
    for (CalibrationModel model : models) {
      try {
        CalibrationFit fit = withUsefulConditions(model, points);
        if (isUnsteady(fit) && !model.equals(models.get(models.size() - 1))) {
          throw new CalibrationException(
              "its curve can no longer be fitted once one level is left out");
        }
        return fit.warnedOf(
                failures.stream()
                    .map(failure -> failure + " So " + model.id() + " is used.")
                    .toList())
            .warnedOf(weaknesses(fit));
      } catch (CalibrationException unfit) {
        failures.add(
            "The model %s does not suit these points, which run from %s to %s: %s."
                .formatted(
                    model.id(),
                    Format.digits(levels.get(0).reference(), 3),
                    Format.digits(levels.get(levels.size() - 1).reference(), 3),
                    unfit.getMessage()));
      }
    }
    throw new RefusedException(
        String.join(" ", failures)
            + " Leave out levels that had not settled, measure more widely, or name another model with --model.");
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

  private static List<CalibrationModel> withEnough(int levels, List<CalibrationModel> models) {
    CalibrationModel simplest =
        Collections.min(models, Comparator.comparingInt(CalibrationModel::fewestLevels));
    if (levels < simplest.fewestLevels()) {
      throw new RefusedException(
          "Too few levels: the model %s needs points at %d different reference values, and these have %d."
              .formatted(simplest.id(), simplest.fewestLevels(), levels));
    }
    return models.stream().filter(model -> model.fewestLevels() <= levels).toList();
  }

  /**
   * A correction stays if it lowers the cross-validated error. With too few levels for such an
   * error, one must have been repeated.
   */
  private CalibrationFit withUsefulConditions(CalibrationModel model, CalibrationPoints points) {
    Function<Set<Quantity>, CalibrationFit> ignoring =
        ignored -> new CrossValidation(calibrator, model, ignored, notices).of(points);
    Optional<CalibrationFit> corrected = attempt(() -> ignoring.apply(Set.of()));
    if (corrected.isEmpty()) {
      return ignoring.apply(Set.copyOf(calibrator.conditions()));
    }
    CalibrationFit best = corrected.get();
    Set<Quantity> ignored = new HashSet<>();
    for (Quantity condition :
        calibrator.conditions().stream().filter(best.curve().correctsFor()::contains).toList()) {
      ignored.add(condition);
      Optional<CalibrationFit> plain = attempt(() -> ignoring.apply(ignored));

      if (plain.isPresent()
          && (canLeaveOut(best)
              ? plain.get().crossValidatedRms() <= best.crossValidatedRms()
              : !Level.separates(points.all(), condition, Double.MIN_VALUE))) {
        best = plain.get();
      } else {
        ignored.remove(condition);
      }
    }
    return best;
  }

  private static boolean canLeaveOut(CalibrationFit fit) {
    return fit.levels().size() > fit.model().fewestLevels();
  }

  private static boolean isUnsteady(CalibrationFit fit) {
    return canLeaveOut(fit) && !Double.isFinite(fit.crossValidatedRms());
  }

  private static Optional<CalibrationFit> attempt(Supplier<CalibrationFit> fit) {
    try {
      return Optional.of(fit.get());
    } catch (CalibrationException unfit) {
      return Optional.empty();
    }
  }

  private List<String> weaknesses(CalibrationFit fit) {
    List<String> warnings = new ArrayList<>();
    if (!Double.isFinite(fit.crossValidatedRms())) {
      warnings.add(
          "No level can be left out to check this curve, so its residuals say little. Measure more levels.");
    }
    if (!fit.source().bySubject().isEmpty() && fit.subjectsOut().isEmpty()) {
      warnings.add(
          "The subjects cannot each be left out, so nothing shows how well this holds for another person. Measure more subjects.");
    }
    for (Quantity condition : calibrator.conditions()) {
      Range range = fit.calibration().conditions().get(condition);
      if (range != null
          && range.width() > Calibrated.leeway(condition)
          && !fit.curve().correctsFor().contains(condition)) {
        warnings.add(
            ("The %s varies from %s to %s among the points, and is not corrected for. A correction, where the model has one, must lower the cross-validated error. "
                    + "It needs the %1$s of every point, and different values of it at one level or at levels that alternate.")
                .formatted(condition.id(), Format.plain(range.low()), Format.plain(range.high())));
      }
    }
    return warnings;
  }
}
