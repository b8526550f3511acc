package concord.capture.internal.simulation;

import concord.api.Transmission;
import concord.capture.internal.port.Link;
import concord.capture.internal.port.Port;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends a simulator's bytes to a port in real time. Like a device, it talks on while nobody
 * listens.
 */
public final class PortPlayer {
  private static final Duration RETRY = Duration.ofMillis(200);

  private final Port port;
  private final CountDownLatch stop;
  private final Notices notices;
  private @Nullable Link link;

  public PortPlayer(Port port, CountDownLatch stop, Notices notices) {
    this.port = port;
    this.stop = stop;
    this.notices = notices;
  }

  /** Waits for the first connection. False if stopped before it came. */
  public boolean connect() throws IOException {
    while (link == null && stop.getCount() > 0) {
      link = port.connect().orElse(null);
    }
    return link != null;
  }

  /** Plays until the stream ends or the stop comes, {@code speed} times as fast as life. */
  public void play(Iterator<Transmission> transmissions, Instant start, double speed)
      throws IOException, InterruptedException {
    long startNanos = System.nanoTime() + Duration.between(Instant.now(), start).toNanos();
    long retryAt = startNanos;
    try (port) {
      while (transmissions.hasNext()) {
        Transmission next = transmissions.next();
        long due = startNanos + Math.round(next.elapsed().toNanos() / speed);
        if (stop.await(due - System.nanoTime(), TimeUnit.NANOSECONDS)) {
          break;
        }
        if (link == null && due - retryAt >= 0) {
          reconnect();
          retryAt = System.nanoTime() + RETRY.toNanos();
        }
        send(next.bytes());
      }
    } finally {
      if (link != null) {
        hangUp(link);
      }
    }
  }

  /** Closing a socket on unread replies resets it, which can cost the other end the last bytes. */
  private static void hangUp(Link open) {
    try (open) {
      open.read(new byte[1 << 16]);
    } catch (IOException alreadyGone) {
      // There is nobody left to lose them.
    }
  }

  private void reconnect() {
    try {
      link = port.connect().orElse(null);
    } catch (IOException stillAway) {
      link = null;
    }
    if (link != null) {
      notices.info("Connected again.");
    }
  }

  private void send(byte[] bytes) throws IOException {
    Link open = link;
    if (open == null || bytes.length == 0) {
      return;
    }
    try {
      open.write(bytes);
    } catch (IOException lost) {
      notices.warn(
          "Disconnected ("
              + Format.fault(lost)
              + "). The simulated device goes on, and will reconnect.");
      link = null;
      open.close();
    }
  }
}
