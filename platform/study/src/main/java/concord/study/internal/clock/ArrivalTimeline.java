package concord.study.internal.clock;

import concord.api.DeviceTime;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Times each result by the arrival of its bytes, whatever the device's clock says. */
public record ArrivalTimeline(Instant start) implements Timeline {
  @Override
  public void reading(DeviceTime time) {}

  @Override
  public Instant place(Duration arrival, DeviceTime time) {
    return start.plus(arrival.truncatedTo(ChronoUnit.MICROS));
  }
}
