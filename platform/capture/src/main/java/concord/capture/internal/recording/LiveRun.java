package concord.capture.internal.recording;

import concord.api.Connection;
import concord.capture.internal.decoding.DecoderRunner;
import concord.capture.internal.decoding.RunWriter;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Binding;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.StudyLog;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalReader;
import concord.study.internal.journal.JournalWriter;
import concord.study.internal.run.TallyCounter;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Decodes one device by following its raw journal on a thread of its own. The journal is the queue:
 * nothing is read before it is stored, and a slow decoder only falls behind.
 */
final class LiveRun {
  private static final Duration FLUSH_INTERVAL = Duration.ofSeconds(1);
  private static final Duration IDLE_TICK = Duration.ofMillis(200);

  /** A decoder that takes no entry for this long, once the recording has ended, is left behind. */
  private static final Duration HUNG = Duration.ofSeconds(3);

  private final Binding binding;
  private final RunWriter run;
  private final JournalWriter journal;
  private final JournalReader follower;
  private final HostClock clock;
  private final DecoderRunner decoding;
  private final Thread thread;
  private final StudyLog log;
  private final AtomicBoolean failureLogged = new AtomicBoolean();
  private volatile boolean journalComplete;
  private volatile long position;
  private volatile boolean goodbyeDue;

  LiveRun(
      Binding binding,
      RunWriter run,
      JournalWriter journal,
      JournalReader follower,
      Connection connection,
      PortSender sender,
      HostClock clock,
      StudyLog log) {
    this.log = log;
    this.binding = binding;
    this.run = run;
    this.journal = journal;
    this.follower = follower;
    this.clock = clock;
    this.decoding =
        new DecoderRunner(
            binding, run.sink(), connection, sender.uplink(follower::position), this::failed);
    this.thread = Threads.daemon("decode " + binding.driver().id(), this::follow);
  }

  void start() {
    thread.start();
  }

  TallyCounter counter() {
    return run.counter();
  }

  /** Whether it has decoded, and answered, the journal up to a position. */
  boolean hasReached(long target) {
    return position >= target || !thread.isAlive();
  }

  void requestGoodbye() {
    goodbyeDue = true;
  }

  boolean hasSaidGoodbye() {
    return !goodbyeDue || !thread.isAlive();
  }

  /** Nothing more will be journalled. */
  void journalComplete() {
    journalComplete = true;
  }

  /** Waits for the decoder to catch up, for as long as it makes headway. */
  RunSummary seal() throws IOException {
    // In many short waits, so that a freeze of the whole program does not pass for a hang.
    for (long idle = 0; thread.isAlive() && idle < HUNG.dividedBy(IDLE_TICK); ) {
      long reached = position;
      Threads.join(thread, IDLE_TICK);
      idle = position > reached ? 0 : idle + 1;
    }
    if (thread.isAlive()) {
      failed("hung", whereItIs());
      thread.interrupt();
    }
    return run.seal();
  }

  private void follow() {
    try (follower) {
      Duration flushed = Duration.ZERO;
      for (boolean last = false; !last; ) {
        last = journalComplete;
        long size = last ? journal.size() : journal.awaitBeyond(follower.position(), IDLE_TICK);
        if (size == follower.position() && !last) {
          decoding.tick(clock.elapsed());
        }
        for (Optional<JournalEntry> entry = follower.next(size);
            entry.isPresent();
            entry = follower.next(size)) {
          decoding.feed(entry.get());
          position = follower.position();
        }
        if (goodbyeDue) {
          decoding.disconnecting();
          goodbyeDue = false;
        }
        if (clock.elapsed().minus(flushed).compareTo(FLUSH_INTERVAL) >= 0) {
          flushed = clock.elapsed();
          run.flush();
        }
      }
      decoding.finish();
    } catch (InterruptedException leftBehind) {
      Thread.currentThread().interrupt();
    } catch (IOException | RuntimeException | Error fault) {
      failed("stopped with " + fault, fault);
    }
  }

  private void failed(String how, Throwable cause) {
    failed(
        new RefusedException(
            "the decoder '%s' of the plugin %s %s."
                .formatted(binding.driver().id(), binding.driver().plugin(), how),
            cause));
  }

  /** A decoder may fail on every line, so only the first failure is logged. */
  private void failed(RefusedException fault) {
    if (!failureLogged.getAndSet(true)) {
      log.write(
          "The decoder '%s' of %s failed"
              .formatted(binding.driver().id(), binding.driver().plugin()),
          fault);
    }
    run.counter().failed(fault);
  }

  private Throwable whereItIs() {
    Throwable hung = new TimeoutException();
    hung.setStackTrace(thread.getStackTrace());
    return hung;
  }
}
