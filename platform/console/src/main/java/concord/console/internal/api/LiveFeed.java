package concord.console.internal.api;

import concord.client.ActiveRecording;
import concord.client.Study;
import concord.client.capture.RecordingRequest;
import concord.client.capture.RecordingResult;
import concord.client.common.ConcordException;
import concord.client.common.Listener;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Keeps the messages of the console's latest recording, for whoever opens the page Live. */
public final class LiveFeed implements Listener {
  private static final int MAX_MESSAGES = 30;

  private final Listener terminal;
  private final Deque<Message> messages = new ArrayDeque<>();
  private volatile Optional<String> latest = Optional.empty();
  private volatile CompletableFuture<Void> announced = CompletableFuture.completedFuture(null);

  record Message(Instant time, boolean warning, String text) {}

  public LiveFeed(Listener terminal) {
    this.terminal = terminal;
  }

  /** The recording belongs to the program, so it outlives the page and the log-in that began it. */
  public void start(Study study, RecordingRequest request) {
    if (study.activeRecording().isEmpty()) {
      clear();
    }
    ActiveRecording recording = study.withListener(this).record(request.withLiveView(true));
    CompletableFuture<Void> done = new CompletableFuture<>();
    announced = done;
    latest = Optional.of(recording.id());
    new Thread(() -> announceEnd(recording, study.withListener(terminal), done), "recording's end")
        .start();
  }

  /** Waits until the messages tell how the latest recording ended. */
  public void awaitEnd() {
    announced.join();
  }

  boolean isRecording() {
    return !announced.isDone();
  }

  Optional<String> latest() {
    return latest;
  }

  synchronized List<Message> messages() {
    return List.copyOf(messages);
  }

  @Override
  public void warning(String message) {
    add(true, message);
    terminal.warning(message);
  }

  @Override
  public void info(String message) {
    add(false, message);
  }

  private void announceEnd(ActiveRecording recording, Study study, CompletableFuture<Void> done) {
    try {
      RecordingResult result = recording.awaitResult();
      result
          .silentDevices()
          .forEach(
              device ->
                  warning(
                      "Nothing usable came from "
                          + device
                          + ". Everything that arrived is saved."));
      terminal.info("Recorded " + result.recording().subject() + " as " + recording.id() + ".");
    } catch (ConcordException failure) {
      warning(String.valueOf(failure.getMessage()));
    } finally {
      done.complete(null);
    }
    study.updateIndex();
  }

  synchronized void clear() {
    messages.clear();
  }

  private synchronized void add(boolean isWarning, String text) {
    messages.add(new Message(Instant.now(), isWarning, text));
    if (messages.size() > MAX_MESSAGES) {
      messages.remove();
    }
  }
}
