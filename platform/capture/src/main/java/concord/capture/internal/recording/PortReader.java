package concord.capture.internal.recording;

import concord.capture.internal.port.CallEndedException;
import concord.capture.internal.port.Link;
import concord.capture.internal.port.Port;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.StudyLog;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Copies one port into its raw journal on a thread of its own, and reconnects for as long as the
 * recording lasts. No plugin code runs here, so no plugin can cost a byte.
 */
final class PortReader {
  private static final Duration RETRY = Duration.ofMillis(200);

  /** A port that keeps sending must not hold up the end of the recording. */
  private static final int READS_AFTER_STOP = 8;

  private final String name;
  private final Duration longestSilence;
  private final Port port;
  private final JournalWriter journal;
  private final HostClock clock;
  private final Notices notices;
  private final StudyLog log;
  private final String nameInLog;
  private final Thread thread;
  private final PortSender sender;
  private final Runnable awaitAnswers;
  private final CountDownLatch stop = new CountDownLatch(1);
  private final AtomicLong unwrittenBytes = new AtomicLong();
  private @Nullable Link link;
  private volatile boolean down;
  private volatile Duration connectedAt = Duration.ZERO;
  private volatile Optional<Duration> lastBytes = Optional.empty();
  private volatile Duration busySince = Duration.ZERO;
  private boolean journalFailing;
  private volatile boolean lastCallEnded;

  /**
   * {@code awaitAnswers} gives the decoders a moment to answer a caller that has finished sending.
   */
  PortReader(
      OpenedPort opened,
      JournalWriter journal,
      PortSender sender,
      Runnable awaitAnswers,
      HostClock clock,
      Notices notices,
      StudyLog log) {
    this.sender = sender;
    this.awaitAnswers = awaitAnswers;
    this.name = OpenedPort.names(opened.devices());
    this.longestSilence = opened.devices().get(0).longestSilence();
    this.port = opened.port();
    this.link = opened.link().orElse(null);
    this.down = opened.problem().isPresent();
    this.journal = journal;
    this.clock = clock;
    this.notices = notices;
    this.log = log;
    Manifest.Source source = opened.source();
    this.nameInLog =
        name + " on " + source.address() + (source.line() == null ? "" : " at " + source.line());
    this.thread = Threads.daemon("read " + name, this::run);
  }

  void start() {
    thread.start();
  }

  void requestStop() {
    stop.countDown();
  }

  /** Returns once the last byte is journalled, or the port has proved to be stuck. */
  void awaitStop() {
    Threads.join(thread, Duration.ofSeconds(5));
  }

  /** Whether the device called, and has hung up. */
  boolean hasHungUp() {
    return lastCallEnded && sender.connection().isEmpty();
  }

  boolean isDown() {
    return down;
  }

  Duration connectedAt() {
    return connectedAt;
  }

  Optional<Duration> lastBytes() {
    return lastBytes;
  }

  /** When bytes began to come, after the last silence. */
  Duration busySince() {
    return busySince;
  }

  long unwrittenBytes() {
    return unwrittenBytes.get();
  }

  /** Whether any byte has come since that moment. */
  boolean hasHeardSince(Duration moment) {
    return lastBytes.filter(last -> last.compareTo(moment) >= 0).isPresent();
  }

  private void run() {
    if (down) {
      log.write(nameInLog + ": could not be opened; trying again");
    }
    try (port) {
      // A port that is open may hold bytes, however soon the recording is stopped.
      while (link != null || !stopping()) {
        Link open = link != null ? link : connect();
        if (open != null) {
          link = open;
          serve(open);
        }
      }
    } catch (IOException | InterruptedException fault) {
      notices.warn(name + ": the port was not closed cleanly: " + fault.getMessage() + ".");
    }
  }

  private @Nullable Link connect() throws InterruptedException {
    try {
      return port.connect().orElse(null);
    } catch (IOException stillAway) {
      down = true;
      pause();
      return null;
    }
  }

  private void serve(Link open) throws InterruptedException {
    Duration now = clock.elapsed();
    sender.connected(open, now);
    write(JournalEntry.of(JournalEntry.Kind.CONNECTED, now));
    if (!lastCallEnded) {
      connectedAt = now;
      log.write(nameInLog + (down ? ": reconnected" : ": connected"));
    }
    if (down) {
      down = false;
      notices.info(name + ": connected.");
    }
    try (open) {
      lastCallEnded = copyUntilEnd(open);
      write(JournalEntry.of(JournalEntry.Kind.CLOSED, clock.elapsed()));
    } catch (IOException lost) {
      lastCallEnded = false;
      down = true;
      write(JournalEntry.of(JournalEntry.Kind.LOST, clock.elapsed()));
      log.write(nameInLog + ": disconnected (" + Format.fault(lost) + ")");
      notices.warn(
          name
              + ": disconnected ("
              + Format.fault(lost)
              + "). Reconnecting; the recording goes on.");
    }
    link = null;
    if (!lastCallEnded) {
      pause();
    }
  }

  /** Returns whether it was the caller that ended the connection, and not the recording. */
  private boolean copyUntilEnd(Link open) throws IOException {
    try {
      copy(open);
      return false;
    } catch (CallEndedException finished) {
      awaitAnswers.run();
      return true;
    } finally {
      sender.disconnected();
    }
  }

  private void copy(Link open) throws IOException {
    byte[] buffer = new byte[JournalEntry.MAX_BYTES];
    for (int lateReads = 0; lateReads < READS_AFTER_STOP; ) {
      boolean late = stopping();
      int count = open.read(buffer);
      if (count > 0) {
        Duration arrival = clock.elapsed();
        write(new JournalEntry(JournalEntry.Kind.RECEIVED, arrival, Arrays.copyOf(buffer, count)));
        if (lastBytes.filter(last -> arrival.minus(last).compareTo(longestSilence) < 0).isEmpty()) {
          busySince = arrival;
        }
        lastBytes = Optional.of(arrival);
      }
      // After a stop, take what had already arrived and wait for nothing more.
      lateReads += !late ? 0 : count < 1024 ? READS_AFTER_STOP : 1;
    }
  }

  private void write(JournalEntry entry) {
    try {
      if (journalFailing) {
        // Tells decoders that what follows does not continue what came before.
        journal.append(JournalEntry.of(JournalEntry.Kind.CONNECTED, entry.arrival()));
      }
      journal.append(entry);
      if (journalFailing) {
        journalFailing = false;
        notices.info(name + ": data is being saved again.");
      }
    } catch (IOException fault) {
      unwrittenBytes.addAndGet(entry.bytes().length);
      if (!journalFailing) {
        journalFailing = true;
        log.write(nameInLog + ": the journal cannot be written", fault);
        notices.warn(
            name
                + ": DATA IS BEING LOST, because the journal cannot be written: "
                + Format.fault(fault)
                + ". Free some disk space now.");
      }
    }
  }

  private boolean stopping() {
    return stop.getCount() == 0;
  }

  private void pause() throws InterruptedException {
    stop.await(RETRY.toMillis(), TimeUnit.MILLISECONDS);
  }
}
