package concord.analysis.internal.index;

import concord.analysis.internal.timing.AlignedRun;
import concord.api.Sample;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Durations;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;

/** Checks that the index agrees with the sample files. */
public final class IndexCheck {
  private IndexCheck() {}

  /**
   * A sentence for each fault. A faulty index is then discarded, so the next command has a true
   * one.
   */
  public static List<String> faults(StudyFolder study, Notices notices) throws IOException {
    IndexFile file = new IndexFile(study);
    List<String> faults = new ArrayList<>();
    try (ProcessLock lock = Index.lock(study, notices)) {
      if (!file.exists()) {
        return faults;
      }
      if (file.wasAltered()) {
        faults.add(
            "index.mv.db has been changed by another program. It has now been discarded; no result came from it.");
      } else {
        StudyState state = study.state();
        try (Sql sql = file.open()) {
          new IndexUpdate(study, sql, notices).to(state);
          for (Run run : state.currentRuns()) {
            if (inIndex(sql, run) != inFile(study, run)) {
              faults.add(
                  "index.mv.db differs from the sample file of %s in %s. It has now been discarded; repeat any analysis."
                      .formatted(run.device(), run.manifest().id()));
            }
          }
        }
        file.seal();
      }
      if (!faults.isEmpty()) {
        file.discard();
      }
    }
    return faults;
  }

  private static long inFile(StudyFolder study, Run run) throws IOException {
    LongAdder sum = new LongAdder();
    new AlignedRun(study, run)
        .read(
            (aligned, timing) -> {
              Sample sample = aligned.sample();
              sum.add(
                  checksum(
                      sample.channel().name(),
                      Durations.epochMicros(aligned.time()),
                      sample.value(),
                      sample.quality().id(),
                      String.join(" ", sample.flags())));
            });
    return sum.sum();
  }

  private static long inIndex(Sql sql, Run run) {
    LongAdder sum = new LongAdder();
    sql.forEach(
        "SELECT s.channel, t.time_us, t.value, t.quality, t.flags FROM series s JOIN trend t ON t.id BETWEEN s.first_id AND s.last_id WHERE s.run = ?",
        row ->
            sum.add(
                checksum(
                    row.getString(1),
                    row.getLong(2),
                    row.getObject(3) == null ? Double.NaN : row.getDouble(3),
                    row.getString(4),
                    row.getString(5))),
        run.id());
    return sum.sum();
  }

  /** Summed, so that the order of rows does not matter. H2 has no negative zero. */
  private static long checksum(
      String channel, long timeMicros, double value, String quality, String flags) {
    return new SplittableRandom(timeMicros * 31 + Double.doubleToLongBits(value + 0.0)).nextLong()
        * (2L * Objects.hash(channel, quality, flags) + 1);
  }
}
