package concord.study.internal.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import concord.common.internal.io.Disk;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.event.Custody;
import concord.study.internal.folder.LedgerCheck;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.state.Erasure;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Checks a study against its ledger. It needs no account, since it shows no data, and an auditor
 * may have none.
 */
public final class Verifier {
  private final Path folder;
  private final Notices notices;
  private final List<String> damage = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  /** Opens the study, closing any recording that a crash left open. */
  public interface Opener {
    StudyFolder open() throws IOException;
  }

  /** Checks data that is derived from the record, such as the index. */
  public interface DerivedDataCheck {
    /** A sentence for each fault. */
    List<String> faults(StudyFolder study, Notices notices) throws IOException;
  }

  private Verifier(Path folder, Notices notices) {
    this.folder = folder;
    this.notices = notices;
  }

  /** {@code keptHead} is a head, or its start, from an earlier day. */
  public static VerifierResult of(
      Path folder,
      Optional<String> keptHead,
      Opener opener,
      DerivedDataCheck derived,
      Notices notices)
      throws IOException {
    if (keptHead.filter(head -> !head.matches("[0-9a-fA-F]{16,64}")).isPresent()) {
      throw new RefusedException(
          "A head is 64 hexadecimal digits, of which at least the first 16 are needed.");
    }
    try {
      return new Verifier(folder, notices).verify(keptHead, opener, derived);
    } catch (RefusedException unreadable) {
      return VerifierResult.broken(String.valueOf(unreadable.getMessage()));
    }
  }

  private VerifierResult verify(Optional<String> keptHead, Opener opener, DerivedDataCheck derived)
      throws IOException {
    StudyState state;
    try (ProcessLock lock = StudyFolder.lockLedger(folder, notices)) {
      state = LedgerCheck.of(folder);
      checkFolders(state);
    }
    if (keptHead.isPresent()) {
      checkHead(state, keptHead.get().toLowerCase(Locale.ROOT));
    }
    // Nothing may be appended to a ledger that has lost entries.
    Optional<StudyFolder> study = damage.isEmpty() ? Optional.of(opener.open()) : Optional.empty();
    state = study.isPresent() ? study.get().state() : state;
    Progress progress = new Progress("Verifying", state.recordings().size(), notices);
    for (Recording recording : state.recordings()) {
      damage.addAll(SealedFiles.faults(folder, recording));
      if (RecordingFolder.contradicts(
          folder.resolve("recordings").resolve(recording.id()), recording.manifest())) {
        damage.add(
            "recordings/" + recording.id() + "/recording.json has changed since it was recorded.");
      }
      SealedFiles.leftOver(folder, recording)
          .forEach(
              file ->
                  damage.add(
                      folder.relativize(file)
                          + " was to be erased, and is still there. Run 'concord erase' again."));
      remarkOn(recording);
      progress.step();
    }
    if (damage.isEmpty()) {
      damage.addAll(derived.faults(study.orElseThrow(), notices));
    }
    remarkOnSharing();
    return new VerifierResult(
        damage.isEmpty(),
        state.head(),
        state.entries().size(),
        state.recordings().size(),
        state.recordings().stream().mapToInt(recording -> SealedFiles.of(recording).size()).sum(),
        state.recordings().stream()
            .mapToInt(recording -> recording.custody().signatures().size())
            .sum(),
        damage,
        remarks);
  }

  /** What lies on disk must be in the ledger too, or entries have been removed. */
  private void checkFolders(StudyState state) throws IOException {
    Path recordings = folder.resolve("recordings");
    Set<String> known = state.recordings().stream().map(Recording::id).collect(toSet());
    for (Path found : Files.isDirectory(recordings) ? Disk.list(recordings) : List.<Path>of()) {
      if (known.contains(String.valueOf(found.getFileName()))) {
        SignatureService.strayCopies(found, state)
            .forEach(
                copy ->
                    damage.add(
                        folder.relativize(copy)
                            + " is a signature that the ledger does not have."));
      } else if (Files.isDirectory(found) && !RecordingFolder.isDraft(found)) {
        damage.add(folder.relativize(found) + " is a recording that the ledger does not have.");
      }
    }
  }

  private void checkHead(StudyState state, String head) {
    state.history().stream()
        .map(HistoryEntry::entry)
        .filter(entry -> requireNonNull(entry.hash()).startsWith(head))
        .findFirst()
        .ifPresentOrElse(
            entry ->
                remarks.add(
                    "The head that you kept is entry %d, of %s. Nothing up to there has changed."
                        .formatted(entry.seq(), entry.time())),
            () ->
                damage.add(
                    "No entry has the head "
                        + head
                        + ". The ledger has been rewritten or cut short, or is another study's."));
  }

  private void remarkOn(Recording recording) {
    String name = "The recording " + recording.id();
    if (!recording.erasure().equals(Erasure.NONE)) {
      remarks.add(
          "%s of %s has been erased%s. The ledger keeps the hashes."
              .formatted(
                  name,
                  recording.manifest().subject(),
                  recording.erasure().isWhole()
                      ? ""
                      : " in part: the raw bytes of "
                          + String.join(", ", new TreeSet<>(recording.erasure().journals()))));
    }
    if (recording.end().isEmpty()) {
      remarks.add(name + " has not ended, so its files cannot be checked yet.");
    }
    recording
        .end()
        .ifPresent(
            end -> {
              if (end.interrupted()) {
                remarks.add(
                    name
                        + " was interrupted after "
                        + Format.clock(end.length())
                        + ", and closed with all that had reached the disk.");
              }
              long lost =
                  end.journals().stream()
                      .mapToLong(journal -> journal.unwrittenBytes() + journal.damagedBytes())
                      .sum();
              if (lost > 0) {
                remarks.add(
                    name + " lacked " + Format.count(lost, "byte") + " when it was sealed.");
              }
            });
    recording.custody().signatures().stream()
        .filter(Custody.Signature::superseded)
        .forEach(
            signature ->
                remarks.add(
                    name + " has been changed since " + signature.fullName() + " signed it."));
  }

  private void remarkOnSharing() throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")
        && Files.getPosixFilePermissions(folder).contains(PosixFilePermission.OTHERS_EXECUTE)
        && Files.getPosixFilePermissions(folder.resolve(StudyFolder.ledgerFiles().get(0)))
            .contains(PosixFilePermission.OTHERS_READ)) {
      remarks.add(
          "Every user of this machine may read the study. 'chmod -R o-rwx' on its folder ends that.");
    }
  }
}
