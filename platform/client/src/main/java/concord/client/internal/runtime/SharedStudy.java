package concord.client.internal.runtime;

import concord.analysis.internal.review.TraceReader;
import concord.capture.internal.live.RecordingTask;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import java.io.IOException;
import java.util.Optional;

/**
 * What all users of one opened study share: at most one running recording, and the waveforms last
 * read.
 */
public final class SharedStudy {
  private final TraceReader traces;
  private Optional<Started> latest = Optional.empty();

  private record Started(RecordingTask task, StudyContext starter) {}

  public SharedStudy(Notices notices) {
    this.traces = new TraceReader(notices);
  }

  public TraceReader traces() {
    return traces;
  }

  public synchronized Optional<RecordingTask> running() {
    return latest.map(Started::task).filter(task -> !task.result().isDone());
  }

  /** A running recording holds its ports. */
  public void requireIdle() {
    if (running().isPresent()) {
      throw new RefusedException("A recording is running. Stop it first.");
    }
  }

  public synchronized RecordingTask start(StudyContext starter, Calls.Call<RecordingTask> start)
      throws IOException, InterruptedException {
    requireIdle();
    RecordingTask task = start.call();
    latest = Optional.of(new Started(task, starter));
    return task;
  }

  void stopIfStarterIsClosed() {
    Optional<Started> started;
    synchronized (this) {
      started = latest;
    }
    started.filter(one -> one.starter().isClosed()).ifPresent(one -> one.task().stopAndWait());
  }
}
