package concord.analysis.internal.calibration;

import concord.api.Calibration;
import concord.api.CalibrationCurve;
import concord.api.CalibrationException;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.api.Calibrator;
import concord.api.Quantity;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.signal.calibration.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits one model to points, and again with each level and each subject left out. The model is not
 * shown the {@code ignored} conditions.
 */
record CrossValidation(
    Calibrator calibrator, CalibrationModel model, Set<Quantity> ignored, Notices notices) {
  /** Throws {@link CalibrationException} if the model does not suit the points. */
  CalibrationFit of(CalibrationPoints points) {
    Map<String, Double> parameters = fit(points.all());
    CalibrationCurve curve = model.curve(parameters);
    double residualRms = CalibrationFit.Errors.of(errors(curve, points.all())).rms();
    if (!Double.isFinite(residualRms)) {
      throw new CalibrationException("its best curve gives no value for some of them");
    }
    List<Level> levels = Level.of(points.all());
    List<double[]> without = leavingOutEach("level", levels.stream().map(Level::points).toList());
    List<CalibrationFit.LevelFit> fits =
        IntStream.range(0, levels.size())
            .mapToObj(
                at ->
                    new CalibrationFit.LevelFit(
                        levels.get(at),
                        CalibrationFit.Errors.of(errors(curve, levels.get(at).points())).bias(),
                        CalibrationFit.Errors.of(without.get(at)).bias()))
            .toList();
    // Leaving out an end asks for extrapolation, which a calibration is never trusted with.
    double heldOutRms = pooled(without.subList(1, Math.max(1, levels.size() - 1))).rms();
    return new CalibrationFit(
        calibrator,
        model,
        Calibration.covering(points.all(), model.id(), parameters),
        curve,
        points,
        fits,
        residualRms,
        heldOutRms,
        subjectsOut(points.bySubject()),
        List.of());
  }

  private Optional<CalibrationFit.SubjectsOut> subjectsOut(
      Map<String, List<CalibrationPoint>> bySubject) {
    List<double[]> without = leavingOutEach("subject", List.copyOf(bySubject.values()));
    Map<String, CalibrationFit.Errors> subjects = new LinkedHashMap<>();
    bySubject
        .keySet()
        .forEach(
            code -> subjects.put(code, CalibrationFit.Errors.of(without.get(subjects.size()))));
    return Optional.of(pooled(without))
        .filter(all -> Double.isFinite(all.rms()))
        .map(all -> new CalibrationFit.SubjectsOut(all.rms(), all.bias(), subjects));
  }

  /** Each group's errors under the curve of the others; NaN where those make none. */
  private List<double[]> leavingOutEach(String kind, List<List<CalibrationPoint>> groups) {
    Progress progress = new Progress("Leaving out each " + kind, groups.size(), notices);
    List<double[]> errors = new ArrayList<>();
    for (int out = 0; out < groups.size(); out++) {
      List<CalibrationPoint> rest =
          Stream.concat(
                  groups.subList(0, out).stream(), groups.subList(out + 1, groups.size()).stream())
              .flatMap(List::stream)
              .toList();
      errors.add(predicted(groups.get(out), rest));
      progress.step();
    }
    return errors;
  }

  private double[] predicted(List<CalibrationPoint> unseen, List<CalibrationPoint> from) {
    try {
      return Level.of(from).size() < model.fewestLevels()
          ? new double[] {Double.NaN}
          : errors(model.curve(fit(from)), unseen);
    } catch (CalibrationException unfit) {
      return new double[] {Double.NaN};
    }
  }

  private Map<String, Double> fit(List<CalibrationPoint> points) {
    return model.fit(
        ignored.isEmpty()
            ? points
            : points.stream()
                .map(
                    point -> {
                      Map<Quantity, Double> shown = new HashMap<>(point.conditions());
                      shown.keySet().removeAll(ignored);
                      return new CalibrationPoint(point.raw(), point.reference(), shown);
                    })
                .toList());
  }

  private static double[] errors(CalibrationCurve curve, List<CalibrationPoint> points) {
    return points.stream().mapToDouble(point -> CalibrationFit.error(curve, point)).toArray();
  }

  private static CalibrationFit.Errors pooled(List<double[]> errors) {
    return CalibrationFit.Errors.of(errors.stream().flatMapToDouble(DoubleStream::of).toArray());
  }
}
