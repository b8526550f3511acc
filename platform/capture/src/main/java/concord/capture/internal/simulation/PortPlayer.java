package concord.capture.internal.simulation;

import static java.util.Objects.requireNonNull;

import concord.api.Dialogue;
import concord.api.Transmission;
import concord.capture.internal.port.Link;
import concord.capture.internal.port.Port;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.journal.JournalEntry;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Plays a simulator on a port in real time, and lets it answer the host. Like a device, it goes on
 * while nobody listens.
 */
public final class PortPlayer {
  private static final Duration RETRY = Duration.ofMillis(200);
  private static final Duration LISTEN_INTERVAL = Duration.ofMillis(10);

  private final Port port;
  private final CountDownLatch stop;
  private final Notices notices;
  private @Nullable Link first;
  private @Nullable Conversation conversation;

  /** One connection. Its own thread reads, since a read would delay the next transmission. */
  private record Conversation(
      Link link, Dialogue dialogue, Queue<byte[]> heard, CompletableFuture<IOException> lost) {
    static Conversation on(Link link, Dialogue dialogue) {
      Conversation begun =
          new Conversation(
              link, dialogue, new ConcurrentLinkedQueue<>(), new CompletableFuture<>());
      Thread listener = new Thread(begun::listen, "simulator's input");
      listener.setDaemon(true);
      listener.start();
      return begun;
    }

    private void listen() {
      byte[] buffer = new byte[JournalEntry.MAX_BYTES];
      try {
        while (!lost.isDone()) {
          int count = link.read(buffer);
          if (count > 0) {
            heard.add(Arrays.copyOf(buffer, count));
          }
        }
      } catch (IOException gone) {
        lost.complete(gone);
      }
    }
  }

  public PortPlayer(Port port, CountDownLatch stop, Notices notices) {
    this.port = port;
    this.stop = stop;
    this.notices = notices;
  }

  /** Waits for the first connection. False if stopped before it came. */
  public boolean connect() throws IOException {
    while (first == null && stop.getCount() > 0) {
      first = port.connect().orElse(null);
    }
    return first != null;
  }

  /** Plays until the stream ends or the stop comes, {@code speed} times as fast as life. */
  public void play(
      Iterator<Transmission> transmissions,
      Supplier<Dialogue> dialogues,
      Instant start,
      double speed)
      throws IOException, InterruptedException {
    long startNanos = System.nanoTime() + Duration.between(Instant.now(), start).toNanos();
    long retryAt = startNanos;
    conversation = Conversation.on(requireNonNull(first), dialogues.get());
    try (port) {
      while (transmissions.hasNext()) {
        Transmission next = transmissions.next();
        long due = startNanos + Math.round(next.elapsed().toNanos() / speed);
        do {
          if (stop.await(
              Math.min(due - System.nanoTime(), LISTEN_INTERVAL.toNanos()), TimeUnit.NANOSECONDS)) {
            return;
          }
          if (conversation == null && System.nanoTime() - retryAt >= 0) {
            reconnect(dialogues);
            retryAt = System.nanoTime() + RETRY.toNanos();
          }
          answer(
              Duration.ofNanos(
                  Math.min(
                      next.elapsed().toNanos(),
                      Math.max(0, Math.round((System.nanoTime() - startNanos) * speed)))));
        } while (due - System.nanoTime() > 0);
        if (conversation != null) {
          send(conversation.dialogue().release(next));
        }
      }
      // Closing a socket on unread replies resets it, which can cost the other end the last bytes.
      stop.await(Link.READ_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } finally {
      hangUp();
    }
  }

  private void answer(Duration elapsed) throws IOException {
    Conversation current = conversation;
    if (current == null) {
      return;
    }
    for (byte[] bytes = current.heard().poll(); bytes != null; bytes = current.heard().poll()) {
      for (byte[] answer : current.dialogue().answer(elapsed, bytes)) {
        send(answer);
      }
    }
    if (current.lost().isDone() && conversation != null) {
      lose(current.lost().join());
    }
  }

  private void reconnect(Supplier<Dialogue> dialogues) {
    try {
      port.connect()
          .ifPresent(
              link -> {
                conversation = Conversation.on(link, dialogues.get());
                notices.info("Connected again.");
              });
    } catch (IOException stillAway) {
      // It is tried again shortly.
    }
  }

  private void send(byte[] bytes) throws IOException {
    if (conversation == null || bytes.length == 0) {
      return;
    }
    try {
      conversation.link().write(bytes);
    } catch (IOException fault) {
      lose(fault);
    }
  }

  private void lose(IOException fault) throws IOException {
    notices.warn(
        "Disconnected ("
            + Format.fault(fault)
            + "). The simulated device goes on, and will reconnect.");
    hangUp();
  }

  private void hangUp() throws IOException {
    Conversation ended = conversation;
    conversation = null;
    if (ended != null) {
      ended.lost().complete(new EOFException());
      ended.link().close();
    }
  }
}
