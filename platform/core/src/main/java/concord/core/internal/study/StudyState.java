package concord.core.internal.study;

import concord.core.internal.support.Refusal;
import concord.core.internal.support.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
      List<Run> runs = new ArrayList<>();
      ended.runs().forEach(summary -> runs.add(new Run(++runCount, manifest, summary)));
      recordings.put(manifest.id(), new Recording(manifest, Optional.of(ended), List.copyOf(runs)));
    }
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
