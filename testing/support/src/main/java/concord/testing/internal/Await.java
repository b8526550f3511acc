package concord.testing.internal;

import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for another thread or process without a fixed sleep. */
public final class Await {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  private Await() {}

  public static void until(String what, BooleanSupplier condition) {
    long began = System.nanoTime();
    while (true) {
      // Asked first, so that an answer from before a long stall is not the last word.
      boolean lastTry = System.nanoTime() - began > TIMEOUT.toNanos();
      if (condition.getAsBoolean()) {
        return;
      } else if (lastTry) {
        fail("Gave up waiting until " + what);
      }
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }
}
