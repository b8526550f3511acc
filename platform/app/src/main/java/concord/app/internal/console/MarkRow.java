package concord.app.internal.console;

import concord.common.internal.text.Durations;
import concord.study.internal.event.Mark;
import concord.study.internal.state.Recording;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** A mark, in seconds since its recording's start. */
record MarkRow(int number, double timeS, Mark.Kind kind, String text) {
  static List<MarkRow> all(Recording recording) {
    return IntStream.rangeClosed(1, recording.marks().size())
        .mapToObj(
            number -> {
              Mark mark = recording.mark(number);
              return new MarkRow(
                  number,
                  Durations.seconds(Duration.between(recording.manifest().start(), mark.time())),
                  mark.kind(),
                  mark.text());
            })
        .toList();
  }
}
