package concord.core.internal.study;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import concord.core.internal.clock.ClockCorrection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that happened in a study. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = LedgerEvent.StudyCreated.class, name = "study_created"),
  @JsonSubTypes.Type(value = LedgerEvent.SubjectEnrolled.class, name = "subject_enrolled"),
  @JsonSubTypes.Type(value = LedgerEvent.RecordingStarted.class, name = "recording_started"),
  @JsonSubTypes.Type(value = LedgerEvent.RecordingEnded.class, name = "recording_ended"),
  @JsonSubTypes.Type(value = LedgerEvent.Reprocessed.class, name = "reprocessed"),
  @JsonSubTypes.Type(value = LedgerEvent.Marked.class, name = "marked"),
  @JsonSubTypes.Type(value = LedgerEvent.Excluded.class, name = "excluded"),
  @JsonSubTypes.Type(value = LedgerEvent.Restored.class, name = "restored"),
  @JsonSubTypes.Type(value = LedgerEvent.ClockCorrected.class, name = "clock_corrected"),
  @JsonSubTypes.Type(value = LedgerEvent.Tied.class, name = "tied"),
  @JsonSubTypes.Type(value = LedgerEvent.Untied.class, name = "untied"),
  @JsonSubTypes.Type(value = LedgerEvent.Exported.class, name = "exported")
})
public sealed interface LedgerEvent {

  /** An event about one recording. */
  sealed interface OfRecording extends LedgerEvent {
    String recording();
  }

  /** Always the first. */
  record StudyCreated(String study) implements LedgerEvent {}

  /** A subject may be recorded from here on. */
  record SubjectEnrolled(Subject subject) implements LedgerEvent {}

  /** Written before the first byte is. */
  record RecordingStarted(Manifest manifest) implements LedgerEvent {}

  /**
   * Seals a recording's files.
   *
   * @param interrupted whether the program died, and a later command closed the recording
   * @param length on the host's clock; zero for an import
   */
  record RecordingEnded(
      String recording,
      boolean interrupted,
      Duration length,
      List<JournalSummary> journals,
      List<RunSummary> runs)
      implements OfRecording {}

  /** Recordings were derived again. Results come from these runs from here on. */
  record Reprocessed(List<Rerun> reruns, @Nullable String reason) implements LedgerEvent {}

  /** A new run of an earlier recording. */
  record Rerun(String recording, RunSummary run) {}

  /** A moment was noted. */
  record Marked(String recording, Mark mark) implements OfRecording {}

  /** Values are left out. Exclusions are numbered from 1 in each recording. */
  record Excluded(String recording, Exclusion exclusion) implements OfRecording {}

  /** An exclusion was taken back. */
  record Restored(String recording, int exclusion, String reason) implements OfRecording {}

  /** Replaces any earlier correction of that device's clock. */
  record ClockCorrected(
      String recording, String device, ClockCorrection correction, @Nullable String reason)
      implements OfRecording {}

  /** A specimen was drawn at a mark of this recording. */
  record Tied(String recording, int mark, String specimen) implements OfRecording {}

  /** A specimen has the analyser's time again. */
  record Untied(String recording, String specimen) implements OfRecording {}

  /**
   * Data left the study.
   *
   * @param files the SHA-256 of each, by name
   */
  record Exported(String format, Map<String, String> files) implements LedgerEvent {}
}
