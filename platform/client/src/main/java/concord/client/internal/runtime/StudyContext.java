package concord.client.internal.runtime;

import static java.util.stream.Collectors.joining;

import concord.client.internal.host.PluginHost;
import concord.client.internal.mapping.RecordingResults;
import concord.client.recording.RecordingInfo;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.report.internal.document.Document;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.retention.Backup;
import concord.study.internal.state.AccessException;
import concord.study.internal.state.AdmissionException;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * An open study with its user and listener. Each call that passes through here is refused once the
 * study is closed, sees study.toml as it is now, and needs the right to read.
 */
public final class StudyContext {
  private final Installation installation;
  private final SharedStudy shared;
  private final Optional<StudyContext> parent;
  private volatile StudyFolder study;
  private volatile boolean closed;

  private StudyContext(
      Installation installation,
      SharedStudy shared,
      Optional<StudyContext> parent,
      StudyFolder study) {
    this.installation = installation;
    this.shared = shared;
    this.parent = parent;
    this.study = study;
  }

  public static StudyContext of(Installation installation, StudyFolder study) {
    return new StudyContext(
        installation, new SharedStudy(installation.notices()), Optional.empty(), study);
  }

  /** The same study for another user or listener. Closing this one closes that too. */
  public StudyContext with(StudyFolder other) {
    return new StudyContext(installation, shared, Optional.of(this), other);
  }

  public Installation installation() {
    return installation;
  }

  public SharedStudy shared() {
    return shared;
  }

  public StudyFolder study() {
    return study;
  }

  public <T> T call(Calls.Call<T> work) {
    return callAsAnyone(
        () -> {
          study.require(Privilege.READ);
          return work.call();
        });
  }

  public void run(Calls.Task work) {
    runAsAnyone(
        () -> {
          study.require(Privilege.READ);
          work.run();
        });
  }

  public void runAsAnyone(Calls.Task work) {
    callAsAnyone(
        () -> {
          work.run();
          return true;
        });
  }

  /** For work that shows no data, or that checks rights by itself. */
  public <T> T callAsAnyone(Calls.Call<T> work) {
    return Calls.call(
        Optional.of(study.log()),
        () -> {
          installation.requireOpen();
          if (isClosed()) {
            throw new RefusedException("The study has been closed.");
          }
          reloadIfSound();
          try {
            if (study.config().backup().isEmpty()) {
              return work.call();
            }
            int before = study.state().entries().size();
            T result = work.call();
            // The end of a running recording brings the backup up to date in any case.
            if (shared.running().isEmpty()
                && study.state().entries().stream()
                    .skip(before)
                    .anyMatch(StudyContext::callsForBackup)) {
              backUp();
            }
            return result;
          } catch (AccessException | AdmissionException refusal) {
            noteRefusal(refusal);
            throw refusal;
          }
        });
  }

  /** A mark must not wait for a slow drive, and log-ins and queries can go with the next change. */
  private static boolean callsForBackup(LedgerEntry entry) {
    LedgerEvent event = entry.event();
    return !(event instanceof LedgerEvent.Marked
        || event instanceof LedgerEvent.RecordingStarted
        || event.permission() == Privilege.READ
        || event instanceof GovernanceEvent.Refused
        || event instanceof GovernanceEvent.LoginFailed);
  }

  /** Updates any backup. A failure only warns, since the work itself is done and saved. */
  public void backUp() {
    try {
      if (study.config().backup().isPresent()) {
        new Backup(study).update(false);
      }
    } catch (IOException | RefusedException fault) {
      notices()
          .warn(
              "The backup is not up to date: "
                  + (fault instanceof IOException io ? Format.fault(io) + "." : fault.getMessage())
                  + " 'concord backup' tries again.");
    }
  }

  private void noteRefusal(RefusedException refusal) {
    try {
      study.noteRefusal(String.valueOf(refusal.getMessage()));
    } catch (IOException | RefusedException unwritable) {
      refusal.addSuppressed(unwritable);
    }
  }

  /** Fails if study.toml is faulty. */
  public void reload() throws IOException {
    study = study.reread();
  }

  /** Stops a recording only if it was started here, or in a context that was made from this one. */
  public void close() {
    closed = true;
    shared.stopIfStarterIsClosed();
  }

  boolean isClosed() {
    return closed || parent.filter(StudyContext::isClosed).isPresent();
  }

  private void reloadIfSound() {
    try {
      reload();
    } catch (IOException | RefusedException faulty) {
      // A file that is being edited must not keep anyone from a running recording. Work that
      // depends on the file reads it again first, and fails there.
    }
  }

  public StudyState state() throws IOException {
    return study.state();
  }

  public PluginHost plugins() {
    return installation.plugins();
  }

  /** The plugins, whose versions go into the log before they decode anything. */
  public PluginHost pluginsForDecoding() {
    study
        .log()
        .write(
            plugins().reports().stream()
                .map(report -> report.name() + (report.problems().isEmpty() ? "" : " (failed)"))
                .collect(joining(", ", "Plugins: ", "")));
    return plugins();
  }

  public Notices notices() {
    return study.notices();
  }

  public ZoneId zone() {
    return study.config().zone();
  }

  public Document.Imprint imprint(List<String> command) {
    return installation.imprint(study.config().title(), zone(), command);
  }

  public RecordingInfo describe(Recording recording) {
    return RecordingResults.recording(recording, zone());
  }
}
