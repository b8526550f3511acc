package concord.nonin.internal;

import concord.api.DeviceTime;
import java.time.Duration;

/** The time of messages that come once a second and bear none. */
final class MessageClock {
  private boolean live;
  private long count;

  /**
   * Time passes only on a port, where arrival says more than a count that a lost message would put
   * out.
   */
  void tick(Duration elapsed) {
    live |= !elapsed.isZero();
  }

  DeviceTime next() {
    return live ? DeviceTime.NONE : new DeviceTime.Counter(Duration.ofSeconds(count++));
  }
}
