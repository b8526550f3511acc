package concord.capture.internal.recording;

import concord.capture.internal.decoding.Uplink;
import concord.capture.internal.port.Link;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Journals and sends all that goes out on one port. Any thread may use it. */
final class PortSender {
  private final String name;
  private final JournalWriter journal;
  private final HostClock clock;
  private final Notices notices;
  private volatile @Nullable Open open;
  private boolean failing;

  /** {@code position} is where the journal ended before this connection. */
  record Open(Link link, long position, Duration since) {}

  PortSender(String name, JournalWriter journal, HostClock clock, Notices notices) {
    this.name = name;
    this.journal = journal;
    this.clock = clock;
    this.notices = notices;
  }

  /**
   * Call it just before the connection is journalled, since a decoder may answer that entry at
   * once.
   */
  void connected(Link link, Duration since) {
    open = new Open(link, journal.size(), since);
  }

  void disconnected() {
    open = null;
  }

  Optional<Open> connection() {
    return Optional.ofNullable(open);
  }

  /**
   * For one who has read the journal up to a position. What it sends while it is still reading an
   * earlier connection is dropped: it would acknowledge the wrong message.
   */
  Uplink uplink(LongSupplier position) {
    return new Uplink() {
      @Override
      public void send(byte[] bytes) {
        write(bytes, position.getAsLong(), false);
      }

      @Override
      public void reply(byte[] bytes) {
        write(bytes, position.getAsLong(), true);
      }
    };
  }

  private synchronized void write(byte[] bytes, long position, boolean acknowledges) {
    Open current = open;
    if (current == null || position <= current.position()) {
      return;
    }
    try {
      for (JournalEntry entry :
          JournalEntry.split(JournalEntry.Kind.SENT, clock.elapsed(), bytes)) {
        journal.append(entry);
      }
      if (acknowledges) {
        // An acknowledgement promises that its data is safe, so that comes first.
        journal.sync();
      }
      current.link().write(bytes);
      failing = false;
    } catch (IOException fault) {
      if (!failing && current.equals(open)) {
        notices.warn(
            name
                + ": "
                + (acknowledges ? "a reply" : "a request")
                + " could not be sent: "
                + Format.fault(fault)
                + ".");
      }
      failing = true;
    }
  }
}
