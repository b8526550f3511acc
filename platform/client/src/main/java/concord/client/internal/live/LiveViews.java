package concord.client.internal.live;

import concord.capture.internal.live.LiveBuffer;
import concord.capture.internal.live.RecordingTask;
import concord.capture.internal.recording.Capture;
import concord.client.capture.LiveView;
import java.time.Duration;

/** Takes views of a running recording's buffer. */
public final class LiveViews {
  /** A new viewer gets this much of each waveform. */
  private static final Duration FIRST_WAVES = Duration.ofSeconds(20);

  private LiveViews() {}

  /** With the values and waveform blocks that came after the first {@code seen}. */
  public static LiveView of(RecordingTask task, long seen) {
    LiveBuffer.Contents held = task.buffer().contents();
    Capture capture = task.controller().capture();
    Duration now = capture.elapsed();
    return new LiveView(
        held.count(),
        Tiles.of(held.values(), task.controller().devices(), capture.status(), now),
        held.values().stream()
            .filter(value -> value.number() > seen)
            .map(value -> new LiveView.Value(value.name(), value.time(), value.sample()))
            .toList(),
        held.blocks().stream()
            .filter(
                block ->
                    block.number() > seen
                        && (seen > 0 || now.minus(block.time()).compareTo(FIRST_WAVES) < 0))
            .map(
                block ->
                    new LiveView.Wave(
                        block.device() + "." + block.waveform().channel().name(),
                        block.time(),
                        block.waveform()))
            .toList());
  }
}
