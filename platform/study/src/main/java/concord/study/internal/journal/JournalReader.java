package concord.study.internal.journal;

import concord.common.internal.io.OpenFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a raw journal. Past damage it looks for the next whole entry, so only that one is lost. */
public final class JournalReader implements Closeable {
  private final OpenFile file;
  private final byte[] buffer = new byte[8 * JournalEntry.MAX_BYTES];
  private long bufferStart;
  private int buffered;
  private long position;
  private long damagedBytes;

  public JournalReader(Path path) throws IOException {
    try (InputStream start = Files.newInputStream(path)) {
      position = Frame.HEADER.read(start, path);
    }
    file = OpenFile.toRead(path);
  }

  /** The next whole entry of a journal that nobody is writing. */
  public Optional<JournalEntry> next() throws IOException {
    return next(Long.MAX_VALUE);
  }

  /** The next whole entry that ends at or before a position. */
  public Optional<JournalEntry> next(long limit) throws IOException {
    for (long at = position; fill(at, Frame.HEAD_BYTES, limit); at++) {
      int size = Frame.size(view(at, Frame.HEAD_BYTES));
      Optional<JournalEntry> entry =
          size > 0 && fill(at, size, limit) ? Frame.decode(view(at, size)) : Optional.empty();
      if (entry.isPresent()) {
        damagedBytes += at - position;
        position = at + size;
        return entry;
      }
    }
    return Optional.empty();
  }

  /** Where the last entry read ends. Anything after the very last is a torn tail. */
  public long position() {
    return position;
  }

  /** The bytes passed over between whole entries so far. */
  public long damagedBytes() {
    return damagedBytes;
  }

  private boolean fill(long at, int count, long limit) throws IOException {
    if (at + count > limit) {
      return false;
    }
    if (at < bufferStart || at + count > bufferStart + buffered) {
      bufferStart = at;
      buffered = (int) Math.max(0, Math.min(buffer.length, Math.min(limit, file.size()) - at));
      file.read(at, buffer, buffered);
    }
    return at + count <= bufferStart + buffered;
  }

  private ByteBuffer view(long at, int count) {
    return ByteBuffer.wrap(buffer, (int) (at - bufferStart), count).slice();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
