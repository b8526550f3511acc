package concord.study.internal.retention;

import concord.common.internal.io.Disk;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.common.internal.text.UserText;
import concord.study.internal.audit.SealedFiles;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Removes a subject's files for good. The ledger is told first, and the files follow from what it
 * says, so an erasure that was interrupted is completed by running it again.
 */
public final class Eraser {
  private final StudyFolder study;

  /** Removes what was derived from the record, such as the index. */
  public interface DerivedData {
    void discard(StudyFolder study) throws IOException;
  }

  public Eraser(StudyFolder study) {
    this.study = study;
  }

  /** The subject's recordings. Refuses what {@link #erase} would. */
  public List<Recording> recordingsOf(String code) throws IOException {
    study.require(Privilege.GOVERN);
    return finishedRecordings(study.state(), code);
  }

  /**
   * {@code journals} chooses the raw journals to remove. Without it, all raw bytes and values go.
   */
  public void erase(
      String code,
      Optional<Function<List<Recording>, List<String>>> journals,
      String reason,
      DerivedData derived)
      throws IOException {
    UserText.check(reason, "A reason");
    study.require(Privilege.GOVERN);
    // These two write files into finished recordings.
    try (ProcessLock merging =
            ProcessLock.await(study.workFile("merge.lock"), "merging", study.notices());
        ProcessLock reprocessing =
            ProcessLock.await(study.workFile("reprocess.lock"), "reprocessing", study.notices())) {
      study.append(
          state -> {
            List<Recording> left =
                finishedRecordings(state, code).stream()
                    .filter(recording -> !recording.erasure().isWhole())
                    .toList();
            List<String> chosen = journals.map(choose -> choose.apply(left)).orElse(List.of());
            boolean isNews = journals.isPresent() ? !chosen.isEmpty() : !left.isEmpty();
            return isNews ? List.of(new GovernanceEvent.Erased(code, chosen, reason)) : List.of();
          });
      SealedFiles.removeErased(study.folder(), study.state());
      Disk.deleteTree(study.workFile("merging"));
      Disk.deleteTree(study.workFile("incoming"));
      derived.discard(study);
    }
    if (study.config().backup().isPresent()) {
      try {
        new Backup(study).update(false);
      } catch (IOException | RefusedException unreachable) {
        throw new RefusedException(
            "The study's own files are erased, but not yet those of its backup: "
                + unreachable.getMessage()
                + " Run this again when that is fixed.",
            unreachable);
      }
    }
  }

  /** Where the ledger says that copies may have gone since the subject's first recording. */
  public List<String> copiesOf(String code) throws IOException {
    StudyState state = study.state();
    List<String> copies = new ArrayList<>();
    state
        .specimens()
        .othersHolding(code)
        .forEach(
            other ->
                copies.add(
                    "the analyser's journal and sample file of "
                        + other
                        + ", which repeat some of these blood gases"));
    state.serversOf(code).forEach(server -> copies.add("the server " + server));
    state.recordings().stream()
        .filter(recording -> recording.manifest().subject().equals(code))
        .forEach(
            recording -> {
              recording
                  .custody()
                  .site()
                  .ifPresent(site -> copies.add("the site '" + site + "' and its archives"));
              if (recording.manifest().origin() == Manifest.Origin.IMPORT) {
                recording.manifest().sources().stream()
                    .filter(source -> !source.isMadeHere())
                    .forEach(
                        source ->
                            copies.add("the file " + source.address() + ", which was imported"));
              }
            });
    state.history().stream()
        .dropWhile(
            item ->
                !(item.event() instanceof LedgerEvent.RecordingStarted started
                    && started.manifest().subject().equals(code)))
        .forEach(
            item -> {
              if (item.event() instanceof LedgerEvent.Exported exported
                  && !exported.format().equals("audit")) {
                copies.add(
                    "%s, written by %s at %s: %s"
                        .formatted(
                            exported.format(),
                            item.entry().user(),
                            Format.moment(item.entry().time(), study.config().zone()),
                            String.join(
                                    ", ",
                                    exported.files().keySet().stream().sorted().limit(3).toList())
                                + (exported.files().size() > 3 ? ", ..." : "")));
              }
            });
    return copies.stream().distinct().toList();
  }

  private static List<Recording> finishedRecordings(StudyState state, String code) {
    state.person(code);
    List<Recording> theirs =
        state.recordings().stream()
            .filter(recording -> recording.manifest().subject().equals(code))
            .toList();
    if (theirs.stream().anyMatch(recording -> recording.end().isEmpty())) {
      throw new RefusedException(code + " is being recorded. Stop that recording first.");
    }
    return theirs;
  }
}
