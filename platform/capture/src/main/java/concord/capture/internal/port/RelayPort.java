package concord.capture.internal.port;

import concord.common.internal.message.RefusedException;
import concord.study.internal.journal.JournalEntry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A Bluetooth device whose radio is in the hands of another program, the console's page. That
 * program numbers its connections, and begins a new one wherever bytes may have been lost.
 */
public final class RelayPort implements Port {
  /**
   * The reader takes bytes as fast as the disk does, so this is only reached when that is stuck.
   */
  private static final int MAX_QUEUED = 4096;

  private final BlockingQueue<Relayed> unopened = new LinkedBlockingQueue<>();
  private @Nullable Relayed current;
  private long lastConnection = Long.MIN_VALUE;

  /** Takes bytes from the device, perhaps none, and gives those that wait to be sent to it. */
  public synchronized byte[] exchange(long connection, byte[] received) {
    if (connection > lastConnection) {
      lose();
      lastConnection = connection;
      current = new Relayed();
      unopened.add(current);
    }
    Relayed link = current;
    if (link == null || connection < lastConnection) {
      throw new RefusedException("That connection has ended.");
    }
    for (JournalEntry piece :
        JournalEntry.split(JournalEntry.Kind.RECEIVED, Duration.ZERO, received)) {
      if (!link.incoming.offer(piece.bytes())) {
        lose();
        throw new RefusedException("The recording cannot keep up with the device.");
      }
    }
    return link.takeOutgoing();
  }

  /** The radio link broke. */
  public synchronized void lose() {
    if (current != null) {
      current.lost = true;
      current = null;
    }
  }

  @Override
  public Optional<Link> connect() throws IOException {
    return Optional.ofNullable(next(unopened));
  }

  private static <T> @Nullable T next(BlockingQueue<T> queue) throws InterruptedIOException {
    try {
      return queue.poll(Link.READ_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private static final class Relayed implements Link {
    private final BlockingQueue<byte[]> incoming = new LinkedBlockingQueue<>(MAX_QUEUED);
    private final ByteArrayOutputStream outgoing = new ByteArrayOutputStream();
    private volatile boolean lost;

    @Override
    public int read(byte[] buffer) throws IOException {
      if (lost && incoming.isEmpty()) {
        throw new IOException("the Bluetooth link broke");
      }
      byte[] bytes = next(incoming);
      if (bytes == null) {
        return 0;
      }
      System.arraycopy(bytes, 0, buffer, 0, bytes.length);
      return bytes.length;
    }

    @Override
    public synchronized void write(byte[] bytes) throws IOException {
      if (outgoing.size() > JournalEntry.MAX_BYTES) {
        throw new IOException("the console's page accepts no more data");
      }
      outgoing.writeBytes(bytes);
    }

    synchronized byte[] takeOutgoing() {
      byte[] bytes = outgoing.toByteArray();
      outgoing.reset();
      return bytes;
    }

    @Override
    public void close() {}
  }
}
