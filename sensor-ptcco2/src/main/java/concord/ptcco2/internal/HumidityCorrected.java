package concord.ptcco2.internal;

import concord.api.CalibrationCurve;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.api.Quantity;
import concord.signal.calibration.Level;
import concord.signal.calibration.ModelParameters;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Another model, after the offset that humidity adds to the ratio is taken off. Where it can be,
 * the offset is learnt within levels, so that the shape of the curve does not enter it.
 */
record HumidityCorrected(CalibrationModel dry) implements CalibrationModel {
  private static final double MIN_SPREAD_PERCENT = 5;
  private static final String AT_HUMIDITY = "at_humidity_percent";
  private static final String SLOPE = "ratio_per_humidity_percent";

  @Override
  public String id() {
    return dry.id();
  }

  @Override
  public String formula() {
    return dry.formula();
  }

  @Override
  public int fewestLevels() {
    return dry.fewestLevels();
  }

  @Override
  public Map<String, Double> fit(List<CalibrationPoint> points) {
    boolean withinLevels = Level.separates(points, Quantity.HUMIDITY, MIN_SPREAD_PERCENT);
    if (!withinLevels && !Level.interleaves(points, Quantity.HUMIDITY, MIN_SPREAD_PERCENT)) {
      return dry.fit(points);
    }
    double slope =
        withinLevels
            ? slopeWithinLevels(points)
            : HyperbolicModel.slopeBeside(points, HumidityCorrected::humidity);
    double at = Math.rint(new Level(points).mean(HumidityCorrected::humidity));
    Map<String, Double> parameters =
        new LinkedHashMap<>(
            dry.fit(
                points.stream()
                    .map(
                        point ->
                            CalibrationPoint.of(
                                point.raw() - slope * (humidity(point) - at), point.reference()))
                    .toList()));
    parameters.put(AT_HUMIDITY, at);
    parameters.put(SLOPE, slope);
    return parameters;
  }

  @Override
  public CalibrationCurve curve(Map<String, Double> values) {
    ModelParameters parameters = new ModelParameters(values);
    if (!parameters.has(SLOPE)) {
      return dry.curve(values);
    }
    Map<String, Double> rest = new HashMap<>(values);
    rest.keySet().removeAll(Set.of(AT_HUMIDITY, SLOPE));
    return new Corrected(dry.curve(rest), parameters.get(AT_HUMIDITY), parameters.get(SLOPE));
  }

  private static double slopeWithinLevels(List<CalibrationPoint> points) {
    double together = 0;
    double spread = 0;
    for (Level level : Level.of(points)) {
      double middle = level.mean(HumidityCorrected::humidity);
      double ratio = level.raw();
      for (CalibrationPoint point : level.points()) {
        together += (humidity(point) - middle) * (point.raw() - ratio);
        spread += (humidity(point) - middle) * (humidity(point) - middle);
      }
    }
    return together / spread;
  }

  private static double humidity(CalibrationPoint point) {
    return Level.condition(point, Quantity.HUMIDITY);
  }

  private record Corrected(CalibrationCurve dry, double at, double slope)
      implements CalibrationCurve {
    @Override
    public double value(double ratio, Map<Quantity, Double> conditions) {
      return dry.value(
          ratio - slope * (conditions.getOrDefault(Quantity.HUMIDITY, at) - at), conditions);
    }

    @Override
    public Set<Quantity> correctsFor() {
      return Set.of(Quantity.HUMIDITY);
    }
  }
}
