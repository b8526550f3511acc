package concord.api;

import java.util.List;
import java.util.Map;

/** A family of curves. */
public interface CalibrationModel {
  /** What users type after {@code --model}. */
  String id();

  /** One line, in the names of the parameters. */
  String formula();

  /** The fewest distinct reference values that determine a curve. */
  int fewestLevels();

  /**
   * The parameters of the best curve, by name, in the order in which they should be shown.
   *
   * @throws CalibrationException if no curve of this family suits the points
   */
  Map<String, Double> fit(List<CalibrationPoint> points);

  /**
   * The curve that has these parameters.
   *
   * @throws CalibrationException if one is absent or impossible, as after a careless edit
   */
  CalibrationCurve curve(Map<String, Double> parameters);
}
