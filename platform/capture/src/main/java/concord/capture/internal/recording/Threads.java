package concord.capture.internal.recording;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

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

  /** Waits for something that another thread brings about in a moment, or for the timeout. */
  static void await(BooleanSupplier condition, Duration timeout) {
    long began = System.nanoTime();
    while (!condition.getAsBoolean() && System.nanoTime() - began < timeout.toNanos()) {
      LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
    }
  }
}
