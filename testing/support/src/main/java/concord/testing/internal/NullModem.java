package concord.testing.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A cable between two pseudo-terminals, so that two programs can talk. */
public final class NullModem implements AutoCloseable {
  private final PseudoTerminal host;
  private final PseudoTerminal device;
  private final Thread wires = new Thread(this::carry, "null modem");
  private final StringBuilder fromHost = new StringBuilder();
  private boolean isPlugged = true;

  public NullModem(Path hostPort, Path devicePort) throws IOException {
    host = new PseudoTerminal(hostPort);
    device = new PseudoTerminal(devicePort);
    wires.setDaemon(true);
    wires.start();
  }

  /** Pulls the host's adapter out. The device notices nothing. */
  public synchronized void unplug() throws IOException {
    isPlugged = false;
    host.unplug();
  }

  public synchronized void plugIn() throws IOException {
    host.plugIn();
    isPlugged = true;
  }

  /** All that the host has sent, a character a byte. */
  public synchronized String sentByHost() {
    return fromHost.toString();
  }

  private void carry() {
    try {
      while (!Thread.currentThread().isInterrupted()) {
        carryWaiting();
        LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private synchronized void carryWaiting() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      return;
    }
    String fromDevice = device.receiveWaiting();
    if (isPlugged) {
      String sent = host.receiveWaiting();
      fromHost.append(sent);
      device.send(sent);
      host.send(fromDevice);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    wires.interrupt();
    try (host;
        device) {
      isPlugged = false;
    }
  }
}
