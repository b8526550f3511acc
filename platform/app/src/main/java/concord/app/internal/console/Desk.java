package concord.app.internal.console;

import concord.analysis.internal.index.Index;
import concord.capture.internal.live.LiveBuffer;
import concord.capture.internal.live.LivePlan;
import concord.capture.internal.live.RecordingController;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.event.Permission;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps a recording running for whoever comes and goes. It belongs to the program, and to no page
 * or log-in.
 */
public final class Desk implements Closeable {
  private static final Duration LOOK = Duration.ofMillis(100);
  private static final int MAX_MESSAGES = 30;

  private final PluginRegistry plugins;
  private final Notices notices;
  private final Deque<Message> messages = new ArrayDeque<>();
  private volatile Optional<Running> running = Optional.empty();
  private volatile Optional<String> lastEnded = Optional.empty();

  /** Something that the operator was told during the latest recording. */
  public record Message(Instant time, boolean warning, String text) {}

  /** A recording in progress. */
  public record Running(
      RecordingController lead,
      LiveBuffer board,
      AtomicBoolean stopAsked,
      CompletableFuture<Recording> ended) {}

  public Desk(PluginRegistry plugins, Notices notices) {
    this.plugins = plugins;
    this.notices = notices;
  }

  public synchronized Running start(StudyFolder study, LivePlan plan) throws IOException {
    checkIdle();
    synchronized (messages) {
      messages.clear();
    }
    lastEnded = Optional.empty();
    LiveBuffer board = new LiveBuffer();
    Notices kept = keeping(study);
    Running started =
        new Running(
            RecordingController.start(study, plugins, plan, board::of, kept),
            board,
            new AtomicBoolean(),
            new CompletableFuture<>());
    running = Optional.of(started);
    new Thread(() -> attend(started, study, kept), "recording").start();
    return started;
  }

  public Optional<Running> running() {
    return running;
  }

  /** For someone who may record. */
  public Running controlledBy(StudyFolder study) throws IOException {
    study.require(Permission.RECORD);
    return running.orElseThrow(() -> new RefusedException("No recording is running here."));
  }

  public Recording stop(StudyFolder study) throws IOException {
    Running current = controlledBy(study);
    current.stopAsked().set(true);
    try {
      return current.ended().join();
    } catch (CompletionException failed) {
      throw new RefusedException(
          "The recording has stopped, but could not be sealed yet. Its raw bytes are kept.",
          failed);
    }
  }

  /** Ports are held by one user at a time. */
  public void checkIdle() {
    if (running.isPresent()) {
      throw new RefusedException("A recording is running. Stop it first.");
    }
  }

  public Optional<String> lastEnded() {
    return lastEnded;
  }

  public List<Message> messages() {
    synchronized (messages) {
      return List.copyOf(messages);
    }
  }

  @Override
  public void close() {
    running.ifPresent(
        current -> {
          current.stopAsked().set(true);
          current.ended().handle((recording, told) -> true).join();
        });
  }

  private void attend(Running current, StudyFolder study, Notices kept) {
    try {
      Recording ended;
      try {
        for (boolean due = false; !due && !current.stopAsked().get(); ) {
          due = current.lead().awaitDue(LOOK);
        }
      } finally {
        try {
          ended = current.lead().stop();
          lastEnded = Optional.of(ended.id());
        } finally {
          running = Optional.empty();
        }
      }
      current
          .lead()
          .silentDevices(ended)
          .forEach(
              device ->
                  kept.warn(
                      "Nothing usable came from " + device + ". All that did arrive is saved."));
      notices.info("Recorded " + ended.manifest().subject() + " as " + ended.id() + ".");
      current.ended().complete(ended);
      Index.catchUp(study, notices);
    } catch (IOException | InterruptedException | RuntimeException fault) {
      kept.warn(
          "The recording could not be "
              + (current.ended().isDone() ? "indexed: " : "sealed: ")
              + fault.getMessage());
      current.ended().completeExceptionally(fault);
    }
  }

  private Notices keeping(StudyFolder study) {
    return Notices.to(
        (warning, text) -> {
          synchronized (messages) {
            messages.add(new Message(study.now(), warning, text));
            if (messages.size() > MAX_MESSAGES) {
              messages.remove();
            }
          }
          if (warning) {
            notices.warn(text);
          }
        },
        progress -> {});
  }
}
