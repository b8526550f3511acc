package concord.capture.internal.setup;

import concord.api.LineSettings;
import concord.capture.internal.decoding.Uplink;
import concord.capture.internal.port.Link;
import concord.capture.internal.port.Port;
import concord.capture.internal.port.PortClaim;
import concord.capture.internal.recording.HostClock;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.PortAddress;
import concord.study.internal.journal.JournalEntry;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;

/**
 * A short connection on which nothing is stored. Requests may go out, but no acknowledgement does.
 */
final class TrialConnection implements Uplink, Closeable {
  private final Port port;
  private final Link link;
  private final byte[] buffer = new byte[JournalEntry.MAX_BYTES];

  private TrialConnection(Port port, Link link) {
    this.port = port;
    this.link = link;
  }

  /** Empty, with the port closed, if nobody calls in time. */
  static Optional<TrialConnection> open(Port port, Duration timeout) throws IOException {
    HostClock clock = new HostClock();
    Optional<Link> link = Optional.empty();
    try {
      do {
        link = port.connect();
      } while (link.isEmpty() && clock.elapsed().compareTo(timeout) < 0);
      return link.map(open -> new TrialConnection(port, open));
    } finally {
      if (link.isEmpty()) {
        port.close();
      }
    }
  }

  /** The port at an address, whose faults name any recording that holds it. */
  static Port portAt(PortAddress address, LineSettings line, Notices notices) {
    if (address instanceof PortAddress.Bluetooth) {
      throw new RefusedException(
          "A Bluetooth device is connected on the console's page Live, once a recording runs. To try it, start a bench recording.");
    }
    Port port = Port.at(address, line, notices);
    return new Port() {
      @Override
      public Optional<Link> connect() throws IOException {
        try {
          return port.connect();
        } catch (IOException fault) {
          throw new IOException(PortClaim.explain(address, fault), fault);
        }
      }

      @Override
      public void close() throws IOException {
        port.close();
      }
    };
  }

  /** What comes within a read's time-out; often nothing. */
  byte[] read() throws IOException {
    return Arrays.copyOf(buffer, link.read(buffer));
  }

  @Override
  public void send(byte[] bytes) {
    try {
      link.write(bytes);
    } catch (IOException unsent) {
      // The device then stays silent, or the next read tells of the loss.
    }
  }

  @Override
  public void close() throws IOException {
    try (port) {
      link.close();
    }
  }
}
