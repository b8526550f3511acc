package concord.signal.calibration;

import concord.api.CalibrationException;
import concord.api.CalibrationPoint;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/** Fits a few parameters to calibration points, by Levenberg-Marquardt. */
public final class LeastSquares {
  private static final int MAX_EVALUATIONS = 2000;
  private static final double NUDGE = 1e-7;
  private static final double TOLERANCE = 1e-10;

  /** How far a curve with these parameters misses a point. */
  public interface Miss {
    double of(double[] parameters, CalibrationPoint point);
  }

  private LeastSquares() {}

  /**
   * The best of the optima that are reached from the starts. Scale the parameters to be near 1.
   *
   * @throws CalibrationException if none is reached
   */
  public static double[] fit(List<CalibrationPoint> points, Miss miss, List<double[]> starts) {
    return starts.stream()
        .flatMap(start -> descend(points, miss, start).stream())
        .filter(optimum -> Double.isFinite(optimum.getCost()))
        .min(Comparator.comparingDouble(LeastSquaresOptimizer.Optimum::getCost))
        .orElseThrow(() -> new CalibrationException("no curve of this model comes near the points"))
        .getPoint()
        .toArray();
  }

  private static Optional<LeastSquaresOptimizer.Optimum> descend(
      List<CalibrationPoint> points, Miss miss, double[] start) {
    try {
      return Optional.of(
          new LevenbergMarquardtOptimizer()
              .withCostRelativeTolerance(TOLERANCE)
              .optimize(
                  new LeastSquaresBuilder()
                      .start(start)
                      .target(new double[points.size()])
                      .model(
                          parameters -> misses(points, miss, parameters),
                          parameters -> slopes(points, miss, parameters))
                      .maxEvaluations(MAX_EVALUATIONS)
                      .maxIterations(MAX_EVALUATIONS)
                      .build()));
    } catch (MathRuntimeException lost) {
      return Optional.empty();
    }
  }

  private static double[] misses(List<CalibrationPoint> points, Miss miss, double[] parameters) {
    return points.stream().mapToDouble(point -> miss.of(parameters, point)).toArray();
  }

  private static double[][] slopes(List<CalibrationPoint> points, Miss miss, double[] parameters) {
    double[] here = misses(points, miss, parameters);
    double[][] slopes = new double[points.size()][parameters.length];
    for (int parameter = 0; parameter < parameters.length; parameter++) {
      double[] nudged = parameters.clone();
      double nudge = NUDGE * Math.max(1, Math.abs(nudged[parameter]));
      nudged[parameter] += nudge;
      double[] there = misses(points, miss, nudged);
      for (int point = 0; point < here.length; point++) {
        slopes[point][parameter] = (there[point] - here[point]) / nudge;
      }
    }
    return slopes;
  }
}
