package concord.study.internal.clock;

import concord.api.DeviceTime;
import java.time.Duration;
import java.time.Instant;

/** Places one device's results in UTC. It is fed a run's readings and results in their order. */
public interface Timeline {

  /** Notes the next reading of the device's clock. */
  void reading(DeviceTime time);

  /** The aligned time of a result that came after the readings so far. */
  Instant place(Duration arrival, DeviceTime time);

  /** Whether the device's time, as of the readings so far, runs at a pace that no clock has. */
  default boolean isOffPace() {
    return false;
  }
}
