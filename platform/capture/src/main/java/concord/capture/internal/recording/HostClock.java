package concord.capture.internal.recording;

import java.time.Duration;

/**
 * Time since a recording began. It is monotonic, so setting the system's clock does not affect it.
 */
public final class HostClock {
  private final long startNanos = System.nanoTime();

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }
}
