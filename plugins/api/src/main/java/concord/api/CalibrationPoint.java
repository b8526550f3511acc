package concord.api;

import java.util.Map;

/** What a sensor gave at a known value, and under which conditions. */
public record CalibrationPoint(double raw, double reference, Map<Quantity, Double> conditions) {
  public CalibrationPoint {
    conditions = Map.copyOf(conditions);
  }

  public static CalibrationPoint of(double raw, double reference) {
    return new CalibrationPoint(raw, reference, Map.of());
  }
}
