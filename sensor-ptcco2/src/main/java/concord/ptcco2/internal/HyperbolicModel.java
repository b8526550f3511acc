package concord.ptcco2.internal;

import concord.api.CalibrationCurve;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.api.Range;
import concord.signal.calibration.LeastSquares;
import concord.signal.calibration.ModelParameters;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The ratio of a dye in equilibrium with the gas. */
final class HyperbolicModel implements CalibrationModel {
  /**
   * Straight points have k at 0 and r_inf at minus infinity. So slight a bend cannot be told from
   * none.
   */
  private static final double MIN_BEND = 1e-4;

  private static final int UNKNOWNS = 3;

  @Override
  public String id() {
    return "hyperbolic";
  }

  @Override
  public String formula() {
    return "ratio = r_inf + (r0 - r_inf) / (1 + k p)";
  }

  @Override
  public int fewestLevels() {
    return UNKNOWNS;
  }

  @Override
  public Map<String, Double> fit(List<CalibrationPoint> points) {
    double highest = highest(points);
    double[] best = search(points, List.of());
    Map<String, Double> parameters = new LinkedHashMap<>();
    parameters.put("r0", best[0]);
    parameters.put("r_inf", best[0] - best[1] / bend(best));
    parameters.put("k_per_mmhg", bend(best) / highest);
    return parameters;
  }

  @Override
  public CalibrationCurve curve(Map<String, Double> values) {
    ModelParameters parameters = new ModelParameters(values);
    double atZero = parameters.get("r0");
    double limit = parameters.get("r_inf", -Double.MAX_VALUE, atZero);
    double constant = parameters.atLeastZero("k_per_mmhg");
    parameters.refuseUnread();
    return (ratio, conditions) ->
        ratio > limit ? (atZero - ratio) / (ratio - limit) / constant : Double.NaN;
  }

  /** How the ratio changes with a condition, fitted together with this curve. */
  static double slopeBeside(
      List<CalibrationPoint> points, ToDoubleFunction<CalibrationPoint> condition) {
    return search(points, List.of(condition))[UNKNOWNS];
  }

  /**
   * The unknowns are r0, the slope at 0 and the root of the bend, which stay finite for straight
   * points. A slope for each condition follows.
   */
  private static double[] search(
      List<CalibrationPoint> points, List<ToDoubleFunction<CalibrationPoint>> conditions) {
    double highest = highest(points);
    Range ratios = Range.of(points.stream().mapToDouble(CalibrationPoint::raw));
    return LeastSquares.fit(
        points,
        (guess, point) -> {
          double share = point.reference() / highest;
          double ratio = guess[0] - guess[1] * share / (1 + bend(guess) * share);
          for (int at = 0; at < conditions.size(); at++) {
            ratio += guess[UNKNOWNS + at] * conditions.get(at).applyAsDouble(point);
          }
          return ratio - point.raw();
        },
        Stream.of(
                new double[] {ratios.high(), 2 * ratios.width(), 1},
                new double[] {ratios.high(), 10 * ratios.width(), 3})
            .map(start -> Arrays.copyOf(start, UNKNOWNS + conditions.size()))
            .toList());
  }

  private static double highest(List<CalibrationPoint> points) {
    return points.stream().mapToDouble(CalibrationPoint::reference).max().orElseThrow();
  }

  private static double bend(double[] guess) {
    return MIN_BEND + guess[2] * guess[2];
  }
}
