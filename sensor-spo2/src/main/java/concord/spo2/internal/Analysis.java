package concord.spo2.internal;

import concord.api.DeviceTime;
import java.util.Optional;

/** One method at work on one stretch of light. */
interface Analysis {
  /** Takes the next second of the trace's grid, with ambient light taken off. */
  default void add(double[] red, double[] infrared) {}

  /**
   * Called once a second. Reports what is due, and gives what the latest seconds show once there
   * are enough of them.
   */
  Optional<Estimate> estimate(DeviceTime now);

  /** Reports what is held back. */
  default void finish() {}
}
