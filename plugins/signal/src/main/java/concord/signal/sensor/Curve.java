package concord.signal.sensor;

import concord.api.Quantity;
import java.util.Map;

/** The points of one flash of the LED, or the mean of several. */
public final class Curve {
  private final double[] points;
  private final boolean saturated;
  private final Map<Quantity, Double> conditions;

  /**
   * Takes over the array.
   *
   * @param saturated whether the converter or the counter ran into its limit
   */
  public Curve(double[] points, boolean saturated, Map<Quantity, Double> conditions) {
    this.points = points;
    this.saturated = saturated;
    this.conditions = conditions;
  }

  /** Not a copy. */
  public double[] points() {
    return points;
  }

  public boolean isSaturated() {
    return saturated;
  }

  public Map<Quantity, Double> conditions() {
    return conditions;
  }
}
