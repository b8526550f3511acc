package concord.api;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;

/** What a simulated device is attached to. The platform implements it. */
public interface Scenario {

  /** The settings with which the bytes will be decoded. */
  Settings settings();

  /** What the device's clock shows when the simulation begins. */
  LocalDateTime start();

  /** For the device's noise. */
  long seed();

  /**
   * The true state of the subject, which all devices of one simulation share.
   *
   * @param elapsed since the start; may be negative
   * @throws IllegalArgumentException if the subject has no such quantity
   */
  double truth(Quantity quantity, Duration elapsed);

  /**
   * When blood has been drawn so far, if an operator decides that. Otherwise a simulated analyser
   * keeps its own schedule.
   */
  default Optional<List<Duration>> draws() {
    return Optional.empty();
  }
}
