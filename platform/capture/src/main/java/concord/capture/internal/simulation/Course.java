package concord.capture.internal.simulation;

import java.util.Map;

/** What is done to a simulated subject. */
public interface Course {
  /** The value of a quantity, by its id, given what it would be if left alone. */
  double value(String id, double atRest, double elapsedSeconds);

  /** Holds some quantities at a level, by id. */
  static Course holding(Map<String, Double> levels) {
    return (id, atRest, elapsedSeconds) -> levels.getOrDefault(id, atRest);
  }
}
