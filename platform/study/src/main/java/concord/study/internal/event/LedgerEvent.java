package concord.study.internal.event;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import concord.study.internal.clock.ClockCorrection;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something that happened in a study. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = LedgerEvent.StudyCreated.class, name = "study_created"),
  @JsonSubTypes.Type(value = LedgerEvent.RecordingStarted.class, name = "recording_started"),
  @JsonSubTypes.Type(value = LedgerEvent.RecordingEnded.class, name = "recording_ended"),
  @JsonSubTypes.Type(value = LedgerEvent.Reprocessed.class, name = "reprocessed"),
  @JsonSubTypes.Type(value = LedgerEvent.Marked.class, name = "marked"),
  @JsonSubTypes.Type(value = LedgerEvent.Excluded.class, name = "excluded"),
  @JsonSubTypes.Type(value = LedgerEvent.Restored.class, name = "restored"),
  @JsonSubTypes.Type(value = LedgerEvent.ClockCorrected.class, name = "clock_corrected"),
  @JsonSubTypes.Type(value = LedgerEvent.Tied.class, name = "tied"),
  @JsonSubTypes.Type(value = LedgerEvent.Untied.class, name = "untied"),
  @JsonSubTypes.Type(value = LedgerEvent.Exported.class, name = "exported"),
  @JsonSubTypes.Type(value = LedgerEvent.Signed.class, name = "signed"),
  @JsonSubTypes.Type(value = LedgerEvent.MarkRetracted.class, name = "mark_retracted"),
  @JsonSubTypes.Type(value = GovernanceEvent.Described.class, name = "described"),
  @JsonSubTypes.Type(value = LedgerEvent.Pushed.class, name = "pushed"),
  @JsonSubTypes.Type(value = GovernanceEvent.Configured.class, name = "configured"),
  @JsonSubTypes.Type(value = GovernanceEvent.AnalysisPlanned.class, name = "analysis_planned"),
  @JsonSubTypes.Type(value = GovernanceEvent.Enrolled.class, name = "subject_enrolled"),
  @JsonSubTypes.Type(value = GovernanceEvent.Consented.class, name = "consented"),
  @JsonSubTypes.Type(value = GovernanceEvent.Withdrawn.class, name = "withdrawn"),
  @JsonSubTypes.Type(value = GovernanceEvent.Erased.class, name = "erased"),
  @JsonSubTypes.Type(value = GovernanceEvent.Noted.class, name = "noted"),
  @JsonSubTypes.Type(value = GovernanceEvent.AccountSet.class, name = "account_set"),
  @JsonSubTypes.Type(value = GovernanceEvent.PasswordChanged.class, name = "password_changed"),
  @JsonSubTypes.Type(value = GovernanceEvent.LoginFailed.class, name = "login_failed"),
  @JsonSubTypes.Type(value = GovernanceEvent.LoggedIn.class, name = "logged_in"),
  @JsonSubTypes.Type(value = GovernanceEvent.Refused.class, name = "refused"),
  @JsonSubTypes.Type(value = GovernanceEvent.Queried.class, name = "queried"),
  @JsonSubTypes.Type(value = GovernanceEvent.Merged.class, name = "merged")
})
public sealed interface LedgerEvent
    permits LedgerEvent.OfRecording,
        LedgerEvent.StudyCreated,
        LedgerEvent.Reprocessed,
        LedgerEvent.Exported,
        LedgerEvent.Pushed,
        GovernanceEvent {
  /** What it takes to bring this about. */
  Privilege permission();

  default List<String> recordingsConcerned() {
    return List.of();
  }

  /** An event about one recording. */
  sealed interface OfRecording extends LedgerEvent {
    String recording();

    @Override
    default List<String> recordingsConcerned() {
      return List.of(recording());
    }
  }

  /** Always the first. */
  record StudyCreated(String study) implements LedgerEvent {
    @Override
    public Privilege permission() {
      return Privilege.NONE;
    }
  }

  /** Written before the first byte is. {@code basis} is for a person in a regulated study. */
  record RecordingStarted(Manifest manifest, Custody.@Nullable Basis basis) implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.RECORD;
    }

    @Override
    public String recording() {
      return manifest.id();
    }
  }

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
      implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.NONE;
    }
  }

  /** Recordings were derived again. Results come from these runs from here on. */
  record Reprocessed(List<Rerun> reruns, @Nullable String reason) implements LedgerEvent {
    @Override
    public Privilege permission() {
      return Privilege.CORRECT;
    }

    @Override
    public List<String> recordingsConcerned() {
      return reruns.stream().map(Rerun::recording).distinct().toList();
    }
  }

  /** A new run of an earlier recording. */
  record Rerun(String recording, RunSummary run) {}

  /** A moment was noted. */
  record Marked(String recording, Mark mark) implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.ANNOTATE;
    }
  }

  /** A mark was made in error. It keeps its number, and counts as a mere note. */
  record MarkRetracted(String recording, int mark, String reason) implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.ANNOTATE;
    }
  }

  /** Values are left out. Exclusions are numbered from 1 in each recording. */
  record Excluded(String recording, Exclusion exclusion) implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.CORRECT;
    }
  }

  /** An exclusion was taken back. */
  record Restored(String recording, int exclusion, String reason) implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.CORRECT;
    }
  }

  /**
   * Replaces any earlier correction of that device's clock.
   *
   * @param specimens the analyser's time of each specimen whose time this corrects
   */
  record ClockCorrected(
      String recording,
      String device,
      ClockCorrection correction,
      @Nullable String reason,
      @Nullable Map<String, Instant> specimens)
      implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.CORRECT;
    }
  }

  /** A specimen was drawn at a mark of this recording. */
  record Tied(String recording, int mark, String specimen) implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.ANNOTATE;
    }
  }

  /** A specimen has the analyser's time again. */
  record Untied(String recording, String specimen) implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.ANNOTATE;
    }
  }

  /**
   * Data left the study.
   *
   * @param files the SHA-256 of each, by name
   */
  record Exported(String format, Map<String, String> files) implements LedgerEvent {
    /** What anyone who may read the study may also keep. */
    private static final Set<String> REPORTS = Set.of("comparison", "characterization", "audit");

    @Override
    public Privilege permission() {
      return REPORTS.contains(format) ? Privilege.READ : Privilege.EXPORT;
    }
  }

  /**
   * The entry's user puts their name to the recording as it stands, which {@code digest} sums up.
   */
  record Signed(String recording, String fullName, String meaning, String digest)
      implements OfRecording {
    @Override
    public Privilege permission() {
      return Privilege.SIGN;
    }
  }

  /** Written before anything of these recordings is sent. */
  record Pushed(String server, boolean healthRecord, List<String> recordings)
      implements LedgerEvent {
    @Override
    public Privilege permission() {
      return Privilege.EXPORT;
    }
  }
}
