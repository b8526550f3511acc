package concord.study.internal.state;

import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.study.internal.event.Custody;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Mark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * A recording as the ledger has it.
 *
 * @param end empty while it is being recorded
 * @param runs every processing run, oldest first; none once it is erased
 * @param exclusions those in force, by number
 */
public record Recording(
    Manifest manifest,
    Optional<LedgerEvent.RecordingEnded> end,
    List<Run> runs,
    List<Mark> marks,
    SortedMap<Integer, Exclusion> exclusions,
    Custody custody,
    Erasure erasure) {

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

  /** By its number, from 1. */
  public Mark mark(int number) {
    if (number < 1 || number > marks.size()) {
      throw new RefusedException(
          "The recording %s has no mark %d. 'concord status' lists the marks."
              .formatted(id(), number));
    }
    return marks.get(number - 1);
  }

  /** False once a device's raw bytes have been erased. */
  public boolean hasRawBytes(String device) {
    return !erasure.covers(manifest.sourceOf(device).journalName());
  }

  public List<Phase> phases() {
    return Phase.among(marks);
  }

  /** An import takes its start from its files' clocks, which a correction may have overruled. */
  public boolean mayHaveMoved() {
    return manifest.origin() == Manifest.Origin.IMPORT
        && runs.stream().anyMatch(run -> !run.amendments().clock().points().isEmpty());
  }

  public boolean excludesAllOf(String device) {
    return exclusions.values().stream().anyMatch(exclusion -> exclusion.coversAllOf(device));
  }

  /** The warning of a command that takes only what has ended. */
  public String leftOutAsRunning() {
    return "The recording " + id() + " is still running, and is left out.";
  }

  public void requireDevice(String device) {
    if (!manifest.deviceNames().contains(device)) {
      throw new RefusedException(
          "The recording %s has no device '%s'. %s"
              .formatted(id(), device, Spelling.advice(device, manifest.deviceNames())));
    }
  }
}
