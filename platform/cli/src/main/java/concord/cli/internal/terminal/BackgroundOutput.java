package concord.cli.internal.terminal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes from a thread of its own. A terminal stops taking output at a click in a Windows console
 * or a stalled connection, and keys and signals must still be obeyed meanwhile.
 */
final class BackgroundOutput extends OutputStream {
  /** Hours of messages. Beyond it they are dropped. */
  private static final int MAX_PENDING_BYTES = 1 << 20;

  private final OutputStream target;
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private boolean writing;

  BackgroundOutput(OutputStream target) {
    this.target = target;
    Thread writer = new Thread(this::copy, "terminal output");
    writer.setDaemon(true);
    writer.start();
  }

  @Override
  public void write(int next) {
    write(new byte[] {(byte) next}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int from, int length) {
    if (pending.size() < MAX_PENDING_BYTES) {
      pending.write(bytes, from, length);
      notifyAll();
    }
  }

  synchronized boolean isBehind() {
    return writing || pending.size() > 0;
  }

  /** Waits until the terminal has taken everything. */
  synchronized void drain() {
    try {
      while (isBehind()) {
        wait();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void copy() {
    try {
      while (true) {
        writeOut(next());
      }
    } catch (InterruptedException ended) {
      Thread.currentThread().interrupt();
    }
  }

  private void writeOut(byte[] bytes) {
    try {
      target.write(bytes);
      target.flush();
    } catch (IOException closed) {
      // Nobody is left to read it.
    }
  }

  private synchronized byte[] next() throws InterruptedException {
    writing = false;
    notifyAll();
    while (pending.size() == 0) {
      wait();
    }
    byte[] bytes = pending.toByteArray();
    pending.reset();
    writing = true;
    return bytes;
  }
}
