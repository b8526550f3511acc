package concord.study.internal.journal;

import concord.common.internal.io.OpenFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;

/**
 * Appends to a raw journal while other threads follow it.
 *
 * <p>Nothing is buffered, so an entry survives the death of the process as soon as it is appended.
 */
public final class JournalWriter implements Closeable {
  private final OpenFile file;
  private long size;
  private boolean torn;
  private volatile long syncedSize;

  public JournalWriter(Path path) throws IOException {
    byte[] header = Frame.HEADER.bytes();
    Files.write(path, header, StandardOpenOption.CREATE_NEW, StandardOpenOption.DSYNC);
    file = OpenFile.toWrite(path);
    size = header.length;
  }

  /**
   * Appends a whole entry, or none: what a failed write left behind is written over by the next.
   */
  public synchronized void append(JournalEntry entry) throws IOException {
    if (torn) {
      file.truncate(size);
    }
    byte[] frame = Frame.encode(entry);
    torn = true;
    file.write(size, frame);
    torn = false;
    size += frame.length;
    notifyAll();
  }

  /** Puts every entry so far on the disk itself. Appends go on meanwhile. */
  public void sync() throws IOException {
    long target = size();
    if (syncedSize < target) {
      file.sync();
      syncedSize = target;
    }
  }

  /** Where the last whole entry ends. */
  public synchronized long size() {
    return size;
  }

  /** The size, once it has passed a position or the wait is over. It may return sooner. */
  @SuppressWarnings("WaitNotInLoop") // Callers poll, so an early return does no harm.
  public synchronized long awaitBeyond(long position, Duration timeout)
      throws InterruptedException {
    if (size <= position) {
      wait(timeout.toMillis());
    }
    return size;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      sync();
    }
  }
}
