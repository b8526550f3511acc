package concord.core.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A recording as the ledger has it.
 *
 * @param end empty while it is being recorded
 * @param runs every processing run, oldest first
 */
public record Recording(
    Manifest manifest, Optional<LedgerEvent.RecordingEnded> end, List<Run> runs) {

  public String id() {
    return manifest.id();
  }

  /** The latest run of each device: the one that results come from. */
  public List<Run> currentRuns() {
    Map<String, Run> latest = new LinkedHashMap<>();
    runs.forEach(run -> latest.put(run.device(), run));
    return List.copyOf(latest.values());
  }

  public Optional<Run> currentRun(String device) {
    return currentRuns().stream().filter(run -> run.device().equals(device)).findFirst();
  }

  public Optional<JournalSummary> journal(String device) {
    String name = manifest.sourceOf(device).journalName();
    return end.stream()
        .flatMap(ended -> ended.journals().stream())
        .filter(journal -> journal.file().equals(name))
        .findFirst();
  }
}
