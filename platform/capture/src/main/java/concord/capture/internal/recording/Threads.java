package concord.capture.internal.recording;

import java.time.Duration;

/**
 * The threads of a recording. They are daemons, so a stuck port or plugin cannot keep the program
 * alive.
 */
final class Threads {
  private Threads() {}

  static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Waits for a thread to end, or for the patience to run out. */
  static void join(Thread thread, Duration timeout) {
    try {
      thread.join(timeout.toMillis());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
