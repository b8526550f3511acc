package concord.spo2.internal;

import concord.api.CalibrationCurve;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.signal.calibration.LeastSquares;
import concord.signal.calibration.ModelParameters;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Saturation as a polynomial in the ratio, by least squares in the saturation. */
enum PolynomialModel implements CalibrationModel {
  LINEAR("spo2 = a + b R", List.of("a", "b")),
  QUADRATIC("spo2 = a + b R + c R^2", List.of("a", "b", "c"));

  private final String formula;
  private final List<String> coefficients;

  PolynomialModel(String formula, List<String> coefficients) {
    this.formula = formula;
    this.coefficients = coefficients;
  }

  @Override
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String formula() {
    return formula;
  }

  @Override
  public int fewestLevels() {
    return coefficients.size();
  }

  @Override
  public Map<String, Double> fit(List<CalibrationPoint> points) {
    double[] best =
        LeastSquares.fit(
            points,
            (guess, point) -> valueOf(guess, point.raw()) - point.reference(),
            List.<double[]>of(new double[coefficients.size()]));
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (int power = 0; power < best.length; power++) {
      parameters.put(coefficients.get(power), best[power]);
    }
    return parameters;
  }

  @Override
  public CalibrationCurve curve(Map<String, Double> values) {
    ModelParameters parameters = new ModelParameters(values);
    double[] known = coefficients.stream().mapToDouble(parameters::get).toArray();
    parameters.refuseUnread();
    if (this == LINEAR || known[2] == 0) {
      return (ratio, conditions) -> valueOf(known, ratio);
    }
    // Past its vertex a parabola would turn a worse ratio into a better saturation.
    double vertex = -known[1] / (2 * known[2]);
    return (ratio, conditions) ->
        valueOf(known, known[2] > 0 ? Math.min(ratio, vertex) : Math.max(ratio, vertex));
  }

  private static double valueOf(double[] coefficients, double ratio) {
    double value = 0;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      value = value * ratio + coefficients[power];
    }
    return value;
  }
}
