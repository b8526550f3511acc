package concord.capture.internal.live;

import concord.common.internal.message.Notices;
import concord.common.internal.message.QueuedNotices;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Looks after a recording on a thread of its own, and seals it when it is due or is stopped. */
public final class RecordingTask {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  private final RecordingController controller;
  private final LiveBuffer buffer;
  private final QueuedNotices notices;
  private final CompletableFuture<Recording> result = new CompletableFuture<>();

  private RecordingTask(RecordingController controller, LiveBuffer buffer, QueuedNotices notices) {
    this.notices = notices;
    this.controller = controller;
    this.buffer = buffer;
  }

  /** The buffer stays empty unless {@code buffered}. */
  public static RecordingTask start(
      StudyFolder study, PluginRegistry plugins, LivePlan plan, boolean buffered, Notices display)
      throws IOException {
    LiveBuffer buffer = new LiveBuffer();
    QueuedNotices notices = new QueuedNotices(display);
    try {
      RecordingTask task =
          new RecordingTask(
              RecordingController.start(
                  study,
                  plugins,
                  plan,
                  buffered ? buffer::of : device -> new DecodedSink() {},
                  notices),
              buffer,
              notices);
      new Thread(task::run, "recording").start();
      return task;
    } finally {
      notices.flush();
    }
  }

  public RecordingController controller() {
    return controller;
  }

  public LiveBuffer buffer() {
    return buffer;
  }

  /** Completes once the recording is sealed, or could not be. */
  public CompletableFuture<Recording> result() {
    return result;
  }

  /** Returns when the recording has ended, however that went. */
  public void stopAndWait() {
    controller.requestStop();
    result.handle((recording, failure) -> true).join();
  }

  private void run() {
    try {
      Recording sealed;
      try {
        boolean due = false;
        while (!due) {
          due = controller.awaitDue(POLL_INTERVAL);
        }
      } finally {
        sealed = controller.stop();
        notices.flush();
      }
      result.complete(sealed);
    } catch (IOException | InterruptedException | RuntimeException | Error failure) {
      result.completeExceptionally(failure);
    }
  }
}
