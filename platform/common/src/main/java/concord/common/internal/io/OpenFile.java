package concord.common.internal.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/**
 * A file that is read and written at given positions. Unlike a {@link
 * java.nio.channels.FileChannel}, it is not closed when a thread that uses it is interrupted, which
 * would end a recording's journal.
 */
public final class OpenFile implements Closeable {
  private final AsynchronousFileChannel channel;

  private OpenFile(AsynchronousFileChannel channel) {
    this.channel = channel;
  }

  public static OpenFile toRead(Path file) throws IOException {
    return new OpenFile(AsynchronousFileChannel.open(file, StandardOpenOption.READ));
  }

  /** It is made if need be, and keeps what it holds. */
  public static OpenFile toWrite(Path file) throws IOException {
    return new OpenFile(
        AsynchronousFileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
  }

  public long size() throws IOException {
    return channel.size();
  }

  /** Fills the start of a buffer. */
  public void read(long position, byte[] buffer, int count) throws IOException {
    for (ByteBuffer rest = ByteBuffer.wrap(buffer, 0, count); rest.hasRemaining(); ) {
      if (await(channel.read(rest, position + rest.position())) < 0) {
        throw new EOFException("the file is shorter than it was");
      }
    }
  }

  public void write(long position, byte[] bytes) throws IOException {
    for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
      await(channel.write(rest, position + rest.position()));
    }
  }

  public void truncate(long size) throws IOException {
    channel.truncate(size);
  }

  /** Puts all that was written on the disk itself. */
  public void sync() throws IOException {
    channel.force(true);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static int await(Future<Integer> count) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return count.get();
        } catch (InterruptedException later) {
          interrupted = true;
        }
      }
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof IOException fault ? fault : new IOException(failed);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
