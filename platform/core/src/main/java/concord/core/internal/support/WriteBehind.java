package concord.core.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/**
 * Writes items in order on another thread, while their maker goes on. At most two batches are held,
 * and a fault of the writer is thrown at the maker's next batch.
 */
public final class WriteBehind<T> {
  private static final int BATCH = 4096;

  private final Consumer<T> writer;
  private List<T> gathered = new ArrayList<>();
  private CompletableFuture<?> writing = CompletableFuture.completedFuture(true);

  public WriteBehind(Consumer<T> writer) {
    this.writer = writer;
  }

  public void add(T item) {
    gathered.add(item);
    if (gathered.size() == BATCH) {
      List<T> batch = nextBatch();
      writing = CompletableFuture.runAsync(() -> batch.forEach(writer));
    }
  }

  /** Returns once all is written. */
  public void flush() {
    nextBatch().forEach(writer);
  }

  private List<T> nextBatch() {
    List<T> batch = gathered;
    gathered = new ArrayList<>();
    CompletableFuture<?> earlier = writing;
    writing = CompletableFuture.completedFuture(true);
    try {
      earlier.join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException fault ? fault : failed;
    }
    return batch;
  }
}
