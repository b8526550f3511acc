package concord.study.internal.state;

import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.ledger.LedgerEntry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One version of a study's analysis plan.
 *
 * @param number from 1
 * @param recordingsBefore how many recordings of people had by then been made, here or at a site,
 *     whenever they entered the study
 */
public record PlanVersion(
    int number, LedgerEntry entry, GovernanceEvent.AnalysisPlanned plan, int recordingsBefore) {

  /** Oldest first. A merged site's plans are not this study's. */
  public static List<PlanVersion> all(StudyState state) {
    List<PlanVersion> versions = new ArrayList<>();
    List<HistoryEntry> history = state.history();
    for (int at = 0; at < history.size(); at++) {
      HistoryEntry item = history.get(at);
      if (item.site().isEmpty() && item.event() instanceof GovernanceEvent.AnalysisPlanned plan) {
        versions.add(
            new PlanVersion(
                versions.size() + 1, item.entry(), plan, recordingsBefore(history, at)));
      }
    }
    return versions;
  }

  /**
   * A file that is imported later may have been recorded, and seen, before. A simulation's start is
   * made up.
   */
  private static int recordingsBefore(List<HistoryEntry> history, int plan) {
    Instant planned = history.get(plan).entry().time();
    return (int)
        IntStream.range(0, history.size())
            .filter(
                at ->
                    history.get(at).event() instanceof LedgerEvent.RecordingStarted started
                        && !started.manifest().isBench()
                        && (at < plan
                            || (started.manifest().origin() != Manifest.Origin.SIMULATION
                                && started.manifest().start().isBefore(planned))))
            .count();
  }
}
