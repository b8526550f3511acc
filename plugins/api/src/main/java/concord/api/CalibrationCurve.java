package concord.api;

import java.util.Map;
import java.util.Set;

/** Turns raw values into calibrated ones. */
public interface CalibrationCurve {
  /**
   * The calibrated value; not finite where the curve has none.
   *
   * @param conditions those that are known. For any other, the curve takes the value at which it
   *     was made
   */
  double value(double raw, Map<Quantity, Double> conditions);

  /** The conditions that this curve allows for. */
  default Set<Quantity> correctsFor() {
    return Set.of();
  }
}
