package concord.client.common;

import java.time.Duration;

/**
 * Receives warnings and news while Concord works. It may be called from any thread, and should
 * return quickly.
 */
@FunctionalInterface
public interface Listener {
  /** Something went wrong or may surprise the user, and the work goes on. */
  void warning(String message);

  /** Something happened that is good to know. */
  default void info(String message) {}

  /** How far long work has come. This may be called many times a second. */
  default void progress(String message) {}

  /** News of one moment in a running recording, such as the start of a phase. */
  default void recordingEvent(Duration elapsed, boolean isWarning, String message) {
    if (isWarning) {
      warning(message);
    } else {
      info(message);
    }
  }
}
