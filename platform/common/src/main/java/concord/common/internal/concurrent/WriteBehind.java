package concord.common.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes items in order on another thread, while their maker goes on. At most two batches are held,
 * and a fault of the writer is thrown at the maker's next batch.
 */
public final class WriteBehind<T> {
  private static final int BATCH = 4096;

  private final Consumer<T> writer;
  private List<T> gathered = new ArrayList<>();
  private @Nullable BackgroundTask<?> writing;

  public WriteBehind(Consumer<T> writer) {
    this.writer = writer;
  }

  public void add(T item) {
    gathered.add(item);
    if (gathered.size() == BATCH) {
      List<T> batch = nextBatch();
      writing = BackgroundTask.run(() -> batch.forEach(writer));
    }
  }

  /** Returns once all is written. */
  public void flush() {
    nextBatch().forEach(writer);
  }

  private List<T> nextBatch() {
    List<T> batch = gathered;
    gathered = new ArrayList<>();
    BackgroundTask<?> earlier = writing;
    writing = null;
    if (earlier != null) {
      earlier.await();
    }
    return batch;
  }
}
