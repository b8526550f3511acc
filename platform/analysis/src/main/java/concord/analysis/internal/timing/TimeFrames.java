package concord.analysis.internal.timing;

import concord.common.internal.text.Durations;
import concord.study.internal.annotation.TimeSpec;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LongSummaryStatistics;

/** Finds the reference times for the moments that users type, such as "90s" or "09:31". */
public final class TimeFrames {
  private static final Duration NEAR = Duration.ofHours(1);

  private TimeFrames() {}

  /** An import whose wrong clock was corrected by hours or years starts with its first value. */
  public static TimeSpec.Frame aligned(StudyFolder study, Recording recording) throws IOException {
    LongSummaryStatistics micros = new LongSummaryStatistics();
    if (recording.mayHaveMoved()) {
      for (Run run : recording.currentRuns()) {
        new AlignedRun(study, run)
            .read((aligned, timing) -> micros.accept(Durations.epochMicros(aligned.time())));
      }
    }
    Instant stated = recording.manifest().start();
    Instant first = micros.getCount() == 0 ? stated : Durations.ofEpochMicros(micros.getMin());
    boolean moved = Duration.between(stated, first).abs().compareTo(NEAR) >= 0;
    return new TimeSpec.Frame(recording, moved ? first : stated, study.config().zone());
  }
}
