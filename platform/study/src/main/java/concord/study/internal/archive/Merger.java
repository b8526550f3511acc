package concord.study.internal.archive;

import static java.util.Objects.requireNonNull;

import concord.common.internal.io.Disk;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.account.Secret;
import concord.study.internal.audit.SealedFiles;
import concord.study.internal.audit.SignatureService;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.LedgerCheck;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.ledger.SiteLedgers;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import concord.study.internal.state.Subject;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Brings a site's archive into a study. One write to the ledger commits it, so it enters whole or
 * not at all.
 */
public final class Merger {

  private final StudyFolder study;
  private final Notices notices;

  /** What was new. */
  public record Result(String title, boolean changed, int subjects, int recordings) {}

  public Merger(StudyFolder study, Notices notices) {
    this.study = study;
    this.notices = notices;
  }

  /** {@code passphrase} is asked only if the archive is encrypted. */
  public Result merge(Path archive, Supplier<Secret> passphrase, long maxBytes) throws IOException {
    study.require(Privilege.GOVERN);
    Disk.inputFile(archive);
    Path unpacked = study.workFile("merging");
    try (ProcessLock lock = ProcessLock.await(study.workFile("merge.lock"), "merging", notices)) {
      try {
        Disk.deleteTree(unpacked);
        ArchiveContents contents =
            new Unpacker(Files.createDirectories(unpacked), maxBytes, notices)
                .unpack(archive, passphrase);
        return take(unpacked, contents, verified(unpacked, contents));
      } catch (RefusedException refused) {
        throw new RefusedException(
            archive
                + " was not merged: "
                + String.valueOf(refused.getMessage())
                    .replace(unpacked + unpacked.getFileSystem().getSeparator(), "its ")
                    .replace(" Restore the ledger from a backup.", ""),
            refused);
      } finally {
        Disk.deleteTree(unpacked);
      }
    }
  }

  private static StudyState verified(Path unpacked, ArchiveContents contents) throws IOException {
    StudyState site = LedgerCheck.of(unpacked);
    if (!site.head().equals(contents.head()) || !site.id().equals(contents.study())) {
      throw new RefusedException("its ledger is not the one that it was sealed with.");
    }
    if (!site.merges().isEmpty()) {
      throw new RefusedException("it is itself a merged study. Merge the sites' own archives.");
    }
    for (String id : contents.recordings()) {
      Recording recording = site.recording(id);
      if (recording.end().isEmpty() || !recording.id().equals(id)) {
        throw new RefusedException("its recording " + id + " was never finished.");
      }
      SealedFiles.faults(unpacked, recording).stream()
          .findFirst()
          .ifPresent(
              fault -> {
                throw new RefusedException("its " + fault);
              });
    }
    return site;
  }

  private Result take(Path unpacked, ArchiveContents contents, StudyState site) throws IOException {
    StudyState before = study.state();
    checkClashes(before, site, contents);
    MergePlan plan = MergePlan.of(before, site, contents);
    if (plan.hasNews()
        && site.authority().approval().isPresent()
        && before.authority().approval().isEmpty()) {
      notices.warn(
          "'"
              + contents.title()
              + "' is a regulated study, but this one has no [irb], so its data needs no log-in here.");
    }
    if (plan.hasNews() && site.subjects().stream().anyMatch(Subject::isWithdrawn)) {
      new SubjectService(study).warnOfUnenteredChoice("the earlier choice holds");
    }
    List<RecordingFolder> held = new ArrayList<>();
    try {
      for (String id : contents.recordings()) {
        Path target = study.recordingsFolder().resolve(id);
        if (plan.newRecordings().contains(id)) {
          held.add(RecordingFolder.create(study, id));
        }
        moveFiles(unpacked.resolve("recordings").resolve(id), target, site.recording(id));
      }
      if (plan.longer()) {
        Path kept = SiteLedgers.file(study.folder(), site.id());
        Disk.syncFolder(
            requireNonNull(
                Files.move(
                        unpacked.resolve(StudyFolder.ledgerFiles().get(0)),
                        Files.createDirectories(requireNonNull(kept.getParent()))
                            .resolve(kept.getFileName()),
                        StandardCopyOption.ATOMIC_MOVE)
                    .getParent()));
      }
      study.append(
          state -> {
            checkClashes(state, site, contents);
            return List.copyOf(plan.entries());
          });
    } finally {
      for (RecordingFolder folder : held) {
        try (folder) {
          folder.discardUnlessBegun();
        }
      }
    }
    // An erasure in either study holds for what the other has sent.
    SealedFiles.removeErased(study.folder(), study.state());
    new SignatureService(study).keepCopies();
    plan.behind()
        .forEach(
            id ->
                notices.warn(
                    "The site has reprocessed "
                        + id
                        + ", and that archive lacks the new values. Until one brings them, it has its earlier values and none of the site's later changes."));
    StudyState after = study.state();
    new MergeWarnings(before, after).all().forEach(notices::warn);
    return new Result(
        contents.title(),
        plan.hasNews(),
        after.subjects().size() - before.subjects().size(),
        held.size());
  }

  private static void checkClashes(StudyState ours, StudyState site, ArchiveContents contents) {
    if (ours.id().equals(site.id())) {
      throw new RefusedException(
          "it is an archive of this very study, or of a copy of its folder.");
    }
    List<LedgerEvent> others =
        ours.history().stream()
            .filter(item -> item.site().filter(merged -> merged.site().equals(site.id())).isEmpty())
            .map(HistoryEntry::event)
            .toList();
    List<String> codes =
        site.subjects().stream()
            .map(Subject::code)
            .filter(
                code ->
                    others.stream()
                        .anyMatch(
                            event ->
                                event instanceof GovernanceEvent.Enrolled enrolled
                                    && enrolled.subject().equalsIgnoreCase(code)))
            .toList();
    if (!codes.isEmpty()) {
      throw new RefusedException(
          "this study already has other subjects with the codes "
              + String.join(", ", codes)
              + ". Each site needs codes of its own, such as A01 and B01.");
    }
    if (others.stream()
        .anyMatch(
            event ->
                event instanceof LedgerEvent.RecordingStarted started
                    && contents.recordings().contains(started.recording()))) {
      throw new RefusedException("this study already has one of its recordings from elsewhere.");
    }
  }

  /**
   * It also brings back what has been lost here. Copies of signatures are made anew, once the
   * ledger has the originals.
   */
  private static void moveFiles(Path from, Path to, Recording recording) throws IOException {
    Stream<String> unsealed =
        Disk.list(from).stream()
            .map(file -> String.valueOf(file.getFileName()))
            .filter(name -> name.matches("recording\\.json|.*\\.torn\\d*"));
    for (String name :
        Stream.concat(SealedFiles.of(recording).keySet().stream(), unsealed).toList()) {
      Path target = to.resolve(name);
      if (!Files.exists(target)) {
        Files.createDirectories(requireNonNull(target.getParent()));
        Files.move(from.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
      } else if (Files.mismatch(target, from.resolve(name)) >= 0) {
        throw new RefusedException(
            "its "
                + name
                + " of "
                + recording.id()
                + " differs from the one here. Run 'concord verify'.");
      }
    }
    Disk.syncFolder(to);
  }
}
