package concord.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A fitted calibration, as a decoder gets it through {@link Setting#CALIBRATION}. Its age is the
 * platform's concern, since a decoder has no clock.
 *
 * @param raw the raw values that it was made from
 * @param reference the calibrated values that it covers
 * @param conditions those under which it was made, where they are known
 */
public record Calibration(
    String model,
    Map<String, Double> parameters,
    Range raw,
    Range reference,
    Map<Quantity, Range> conditions) {
  /** A calibration that covers the points to which its parameters were fitted. */
  public static Calibration covering(
      List<CalibrationPoint> points, String model, Map<String, Double> parameters) {
    Map<Quantity, Range> conditions = new HashMap<>();
    for (CalibrationPoint point : points) {
      point
          .conditions()
          .forEach(
              (quantity, value) ->
                  conditions.merge(
                      quantity,
                      new Range(value, value),
                      (known, one) ->
                          new Range(Math.min(known.low(), value), Math.max(known.high(), value))));
    }
    return new Calibration(
        model,
        parameters,
        Range.of(points.stream().mapToDouble(CalibrationPoint::raw)),
        Range.of(points.stream().mapToDouble(CalibrationPoint::reference)),
        conditions);
  }
}
