package concord.common.internal.concurrent;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Runs a task on another thread. */
public final class BackgroundTask<T> {
  private static final Executor OWN_THREAD = task -> new Thread(task, "concord-background").start();

  private final CompletableFuture<T> result;

  private BackgroundTask(CompletableFuture<T> result) {
    this.result = result;
  }

  public static <T> BackgroundTask<T> start(Supplier<T> work) {
    return new BackgroundTask<>(CompletableFuture.supplyAsync(work, OWN_THREAD));
  }

  public static BackgroundTask<?> run(Runnable work) {
    return new BackgroundTask<>(CompletableFuture.runAsync(work, OWN_THREAD));
  }

  /** Gives the result, or throws the fault just as if the work had been done here. */
  public T await() {
    try {
      return result.join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException fault ? fault : failed;
    }
  }
}
