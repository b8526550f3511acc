package concord.core.internal.study;

import concord.core.internal.support.Refusal;
import concord.core.internal.support.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the ledger's entries add up to at one moment. */
public final class StudyState {
  private final Map<String, Subject> subjects = new LinkedHashMap<>();
  private final Map<String, Recording> recordings = new LinkedHashMap<>();
  private final String head;
  private String id = "";
  private int runCount;

  StudyState(List<LedgerEntry> entries) {
    head = Ledger.head(entries);
    entries.forEach(entry -> apply(entry.event()));
  }

  private void apply(LedgerEvent event) {
    if (event instanceof LedgerEvent.StudyCreated created) {
      id = created.study();
    } else if (event instanceof LedgerEvent.SubjectEnrolled enrolled) {
      subjects.put(enrolled.subject().code(), enrolled.subject());
    } else if (event instanceof LedgerEvent.RecordingStarted started) {
      recordings.put(
          started.manifest().id(), new Recording(started.manifest(), Optional.empty(), List.of()));
    } else if (event instanceof LedgerEvent.RecordingEnded ended) {
      Manifest manifest = recording(ended.recording()).manifest();
      recordings.put(manifest.id(), new Recording(manifest, Optional.of(ended), List.of()));
      ended.runs().forEach(run -> addRun(manifest.id(), run));
    } else if (event instanceof LedgerEvent.Reprocessed reprocessed) {
      reprocessed.reruns().forEach(rerun -> addRun(rerun.recording(), rerun.run()));
    }
  }

  private void addRun(String id, RunSummary summary) {
    Recording recording = recording(id);
    Run run = new Run(++runCount, recording.manifest(), summary);
    recordings.put(
        id,
        new Recording(
            recording.manifest(),
            recording.end(),
            Stream.concat(recording.runs().stream(), Stream.of(run)).toList()));
  }

  /** Unique across machines. */
  public String id() {
    return id;
  }

  /** The hash of the last entry, which vouches for all before it. */
  public String head() {
    return head;
  }

  public List<Subject> subjects() {
    return List.copyOf(subjects.values());
  }

  public List<Recording> recordings() {
    return List.copyOf(recordings.values());
  }

  /** The current run of each device in each finished recording. */
  public List<Run> currentRuns() {
    return recordings.values().stream()
        .flatMap(recording -> recording.currentRuns().stream())
        .toList();
  }

  /** Refuses a code that is not enrolled. */
  public Subject subject(String code) {
    Subject subject = subjects.get(code);
    if (subject == null) {
      String advice = subjects.isEmpty() ? "" : " " + Spelling.advice(code, subjects.keySet());
      throw new Refusal(
          "The subject %s is not enrolled.%s To enrol: concord enroll %s --consent FORM"
              .formatted(code, advice, code));
    }
    return subject;
  }

  public Recording recording(String id) {
    Recording recording = recordings.get(id);
    if (recording == null) {
      throw new Refusal("There is no recording " + id + ". 'concord status' lists them.");
    }
    return recording;
  }
}
