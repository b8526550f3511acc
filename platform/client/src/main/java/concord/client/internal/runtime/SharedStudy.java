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
  private Optional<RecordingTask> latest = Optional.empty();

  public SharedStudy(Notices notices) {
    this.traces = new TraceReader(notices);
  }

  public TraceReader traces() {
    return traces;
  }

  public synchronized Optional<RecordingTask> running() {
    return latest.filter(task -> !task.result().isDone());
  }

  /** A running recording holds its ports. */
  public void requireIdle() {
    if (running().isPresent()) {
      throw new RefusedException("A recording is running. Stop it first.");
    }
  }

  public synchronized RecordingTask start(Calls.Call<RecordingTask> starter)
      throws IOException, InterruptedException {
    requireIdle();
    RecordingTask task = starter.call();
    latest = Optional.of(task);
    return task;
  }
}
