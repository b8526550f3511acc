package concord.core.internal.study;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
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
  @JsonSubTypes.Type(value = LedgerEvent.Exported.class, name = "exported")
})
public sealed interface LedgerEvent {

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
      implements LedgerEvent {}

  /** Recordings were derived again. Results come from these runs from here on. */
  record Reprocessed(List<Rerun> reruns, @Nullable String reason) implements LedgerEvent {}

  /** A new run of an earlier recording. */
  record Rerun(String recording, RunSummary run) {}

  /**
   * Data left the study.
   *
   * @param files the SHA-256 of each, by name
   */
  record Exported(String format, Map<String, String> files) implements LedgerEvent {}
}
