package concord.ptcco2.internal;

import concord.api.CalibrationCurve;
import concord.api.CalibrationException;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.signal.calibration.Level;
import concord.signal.calibration.ModelParameters;
import concord.signal.filter.Hermite;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A smooth curve through the mean of every level that never turns back (Fritsch and Butland),
 * continued straight at both ends.
 */
final class MonotoneModel implements CalibrationModel {
  @Override
  public String id() {
    return "monotone";
  }

  @Override
  public String formula() {
    return "a monotone cubic through each (ratio_N, mmhg_N)";
  }

  @Override
  public int fewestLevels() {
    return 3;
  }

  @Override
  public Map<String, Double> fit(List<CalibrationPoint> points) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    int number = 0;
    for (Level level : Level.of(points)) {
      parameters.put("mmhg_" + ++number, level.reference());
      parameters.put("ratio_" + number, level.raw());
    }
    return parameters;
  }

  @Override
  public CalibrationCurve curve(Map<String, Double> values) {
    ModelParameters parameters = new ModelParameters(values);
    int knots = Math.max(fewestLevels(), values.size() / 2);
    // Negated, so that both run upwards.
    double[] dimming =
        IntStream.rangeClosed(1, knots)
            .mapToDouble(number -> -parameters.get("ratio_" + number))
            .toArray();
    double[] mmHg =
        IntStream.rangeClosed(1, knots)
            .mapToDouble(number -> parameters.get("mmhg_" + number))
            .toArray();
    parameters.refuseUnread();
    double[] chords = new double[knots - 1];
    for (int at = 0; at < chords.length; at++) {
      if (!(dimming[at + 1] > dimming[at] && mmHg[at + 1] > mmHg[at])) {
        throw new CalibrationException(
            String.format(
                Locale.ROOT,
                "the ratio does not fall from %.4g to %.4g mmHg, so no monotone curve passes through the points. Measure those levels again, or use the model hyperbolic",
                mmHg[at],
                mmHg[at + 1]));
      }
      chords[at] = (mmHg[at + 1] - mmHg[at]) / (dimming[at + 1] - dimming[at]);
    }
    double[] slopes =
        IntStream.range(0, knots).mapToDouble(at -> slope(dimming, chords, at)).toArray();
    return (ratio, conditions) -> {
      int found = Arrays.binarySearch(dimming, -ratio);
      int left = found >= 0 ? found : -found - 2;
      if (left < 0 || left == knots - 1) {
        int end = Math.max(0, left);
        return mmHg[end] + slopes[end] * (-ratio - dimming[end]);
      }
      return new Hermite(
              dimming[left],
              mmHg[left],
              slopes[left],
              dimming[left + 1],
              mmHg[left + 1],
              slopes[left + 1])
          .at(-ratio);
    };
  }

  private static double slope(double[] knots, double[] chords, int at) {
    if (at == 0 || at == chords.length) {
      return chords[Math.min(at, chords.length - 1)];
    }
    double before = knots[at] - knots[at - 1];
    double after = knots[at + 1] - knots[at];
    return 3
        * (before + after)
        / ((before + 2 * after) / chords[at - 1] + (2 * before + after) / chords[at]);
  }
}
