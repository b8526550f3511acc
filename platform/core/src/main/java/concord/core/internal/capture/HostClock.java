package concord.core.internal.capture;

import java.time.Duration;

/** Time since a recording began. It is monotonic, so setting the system's clock bends nothing. */
final class HostClock {
  private final long startNanos = System.nanoTime();

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }
}
