package concord.console.internal.api;

import concord.client.recording.MarkInfo;
import concord.client.recording.RecordingInfo;
import java.util.List;

/** A mark, in seconds since its recording's start. */
record MarkRow(int number, double timeS, MarkInfo.Kind kind, String text) {
  static List<MarkRow> all(RecordingInfo recording) {
    return recording.marks().stream()
        .map(
            mark ->
                new MarkRow(
                    mark.number(),
                    Seconds.between(recording.start(), mark.time()),
                    mark.kind(),
                    mark.text()))
        .toList();
  }
}
