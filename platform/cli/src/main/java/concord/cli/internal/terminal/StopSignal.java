package concord.cli.internal.terminal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/**
 * Turns Ctrl-C, a kill or a closed terminal into a request to stop, which the command then honours.
 */
public final class StopSignal {
  private final CountDownLatch requested = new CountDownLatch(1);
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
  private final Thread hook = new Thread(this::stopCleanly, "stop signal");

  /** From now on the program outlives a signal until {@link #commandEnded}. */
  public CountDownLatch listen() {
    Runtime.getRuntime().addShutdownHook(hook);
    return requested;
  }

  public void commandEnded(int status) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      exitStatus.complete(status);
    }
  }

  private void stopCleanly() {
    requested.countDown();
    // Ctrl-C is the usual end of a recording, so the status is the command's and not the signal's.
    Runtime.getRuntime().halt(exitStatus.join());
  }
}
