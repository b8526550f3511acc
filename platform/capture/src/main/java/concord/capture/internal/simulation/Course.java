package concord.capture.internal.simulation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is done to a simulated subject. */
public interface Course {
  /** When blood has been drawn so far, if the course decides that. */
  default Optional<List<Duration>> draws() {
    return Optional.empty();
  }

  /** The value of a quantity, by its id, given what it would be if left alone. */
  double value(String id, double atRest, double elapsedSeconds);

  /** Holds some quantities at a level, by id. */
  static Course holding(Map<String, Double> levels) {
    return (id, atRest, elapsedSeconds) -> levels.getOrDefault(id, atRest);
  }
}
