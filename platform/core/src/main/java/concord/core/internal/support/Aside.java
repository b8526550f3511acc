package concord.core.internal.support;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Work that another thread does while its beginner goes on. */
public final class Aside<T> {
  private static final Executor OWN_THREAD = task -> new Thread(task, "concord-aside").start();

  private final CompletableFuture<T> result;

  private Aside(CompletableFuture<T> result) {
    this.result = result;
  }

  public static <T> Aside<T> begin(Supplier<T> work) {
    return new Aside<>(CompletableFuture.supplyAsync(work, OWN_THREAD));
  }

  public static Aside<?> run(Runnable work) {
    return new Aside<>(CompletableFuture.runAsync(work, OWN_THREAD));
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
