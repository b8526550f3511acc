package concord.study.internal.retention;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import concord.common.internal.io.Disk;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.study.internal.account.KeyFile;
import concord.study.internal.audit.SealedFiles;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.folder.LedgerCheck;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.ledger.LedgerFile;
import concord.study.internal.ledger.SiteLedgers;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps a copy of a study in the folder that study.toml names. Files are copied before the ledger
 * that speaks of them, and each appears whole or not at all, so it can be interrupted at any
 * moment.
 */
public final class Backup {
  /** Beside the ledger and the recordings, what a study needs in order to go on. */
  private static final List<String> OTHER_PARTS =
      List.of(
          StudyConfig.FILE_NAME,
          "analysis.toml",
          "keys",
          "sites",
          "pushes",
          "protocols",
          "criteria");

  private final StudyFolder study;
  private final Path folder;

  public Backup(StudyFolder study) {
    this(
        study,
        study
            .config()
            .backup()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "study.toml names no backup folder. Add a line such as backup = \"/media/backup/my-study\" above its first table.")));
  }

  /** In a folder that study.toml does not name yet. */
  public Backup(StudyFolder study, Path folder) {
    this.study = study;
    this.folder = folder;
  }

  public Path folder() {
    return folder;
  }

  /**
   * The finished recordings of which the backup lacks a file, or whose end its ledger does not
   * have.
   */
  public List<Recording> lacking() throws IOException {
    Path ledger = folder.resolve(LedgerFile.FILE_NAME);
    Set<String> known =
        !Files.exists(ledger)
            ? Set.of()
            : LedgerFile.entries(ledger).stream()
                .map(LedgerEntry::event)
                .flatMap(
                    event ->
                        event instanceof LedgerEvent.RecordingEnded ended
                            ? Stream.of(ended.recording())
                            : event instanceof GovernanceEvent.Merged merged
                                ? merged.recordings().stream()
                                : Stream.empty())
                .collect(toSet());
    return study.state().recordings().stream()
        .filter(
            recording ->
                recording.end().isPresent()
                    && !recording.erasure().isWhole()
                    && !(known.contains(recording.id())
                        && SealedFiles.of(recording).keySet().stream()
                            .allMatch(name -> Files.exists(copyOf(recording).resolve(name)))))
        .toList();
  }

  /**
   * Copies what is new, checks each sealed file against the ledger, and removes what has been
   * erased.
   *
   * @param checksAll whether to read the files that are there already too, and replace damaged ones
   */
  public void update(boolean checksAll) throws IOException {
    try (ProcessLock lock =
        ProcessLock.await(study.workFile("backup.lock"), "the backup", study.notices())) {
      StudyState state;
      byte[] ledger;
      try (ProcessLock still = StudyFolder.lockLedger(study.folder(), study.notices())) {
        ledger = Files.readAllBytes(study.folder().resolve(LedgerFile.FILE_NAME));
        state =
            new StudyState(
                LedgerFile.entries(study.folder().resolve(LedgerFile.FILE_NAME)),
                new SiteLedgers(study.folder()));
      }
      claim(ledger);
      SealedFiles.removeErased(folder, state);
      Progress progress = new Progress("Backing up", state.recordings().size(), study.notices());
      List<String> faults = new ArrayList<>();
      for (Recording recording : state.recordings()) {
        faults.addAll(copy(recording, checksAll));
        progress.step();
      }
      for (String part : OTHER_PARTS) {
        copyChanged(study.folder().resolve(part), folder.resolve(part));
      }
      removeReplacedKeys();
      Disk.replace(folder.resolve(LedgerFile.FILE_NAME), ledger);
      Disk.replace(
          folder.resolve(LedgerFile.HEAD_NAME), LedgerFile.HEAD_FORMAT + state.head() + "\n");
      Disk.syncFolder(folder);
      if (!faults.isEmpty()) {
        throw new RefusedException(
            faults.get(0) + " All else was backed up. 'concord verify' lists the damage.");
      }
    }
  }

  /** A backup never replaces another study's, nor a longer ledger of this one. */
  private void claim(byte[] ledger) throws IOException {
    if (!Files.isDirectory(folder)
        && !Files.isDirectory(Objects.requireNonNullElse(folder.getParent(), folder))) {
      throw new RefusedException(
          "The backup folder " + folder + " cannot be reached. Check that its drive is connected.");
    }
    Path own = study.folder().toRealPath();
    Path real = Files.isDirectory(folder) ? folder.toRealPath() : folder;
    if (real.startsWith(own) || own.startsWith(real)) {
      throw new RefusedException(
          "The backup folder "
              + folder
              + " must lie apart from the study, and best on another drive.");
    }
    Path theirs = folder.resolve(LedgerFile.FILE_NAME);
    if (Files.exists(theirs)) {
      byte[] earlier = Files.readAllBytes(theirs);
      if (earlier.length > ledger.length
          || !Arrays.equals(earlier, 0, earlier.length, ledger, 0, earlier.length)) {
        throw new RefusedException(
            "The backup in "
                + folder
                + " is another study's, or has entries that this one lacks, so it was left as it is. Name another folder.");
      }
    } else if (Files.exists(folder.resolve(StudyConfig.FILE_NAME))) {
      throw new RefusedException(
          folder + " holds another study.toml. Name an empty folder for the backup.");
    } else {
      // The first entry names the study, and so marks the folder as its own.
      int firstLine = new String(ledger, ISO_8859_1).indexOf('\n') + 1;
      Disk.replace(
          Files.createDirectories(folder).resolve(LedgerFile.FILE_NAME),
          Arrays.copyOf(ledger, firstLine));
    }
  }

  /** Gives a sentence for each sealed file that is not sound in the study. */
  private List<String> copy(Recording recording, boolean checksAll) throws IOException {
    Path from = study.folderOf(recording.manifest());
    Path to = copyOf(recording);
    List<String> faults = new ArrayList<>();
    Map<String, String> sealed = SealedFiles.of(recording);
    for (Map.Entry<String, String> file : sealed.entrySet()) {
      Path source = from.resolve(file.getKey());
      Path target = to.resolve(file.getKey());
      boolean isInDoubt =
          checksAll
              || !Files.exists(source)
              || !Files.exists(target)
              || Files.size(target) != Files.size(source);
      boolean isThere =
          !isInDoubt || (Files.exists(target) && Sha256.of(target).equals(file.getValue()));
      if (!isThere
          && !(Files.exists(source) && copyFile(source, target, Optional.of(file.getValue())))) {
        faults.add(
            study.folder().relativize(source)
                + " is missing or damaged, or its copy came out wrong.");
      }
    }
    // Of a running recording the journals so far go too, so that a restored study can close it.
    String unsealed =
        recording.end().isPresent() ? "[^.].*\\.(json|torn\\d*)" : "[^.].*\\.(json|journal)";
    for (Path file : Files.isDirectory(from) ? Disk.list(from) : List.<Path>of()) {
      String name = String.valueOf(file.getFileName());
      if (name.matches(unsealed) && !recording.erasure().covers(name)) {
        copyChanged(file, to.resolve(name));
      }
    }
    return faults;
  }

  private Path copyOf(Recording recording) {
    return folder.resolve("recordings").resolve(recording.id());
  }

  /** A key that an old password opens must not live on here. */
  private void removeReplacedKeys() throws IOException {
    Path keys = folder.resolve("keys");
    for (Path key :
        Files.isDirectory(keys) && Files.isDirectory(study.folder().resolve("keys"))
            ? Disk.list(keys)
            : List.<Path>of()) {
      if (study.state().authority().accounts().stream()
          .noneMatch(account -> KeyFile.path(folder, account.publicKey()).equals(key))) {
        Files.delete(key);
      }
    }
  }

  static void copyChanged(Path source, Path target) throws IOException {
    if (Files.isDirectory(source, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : Disk.list(source)) {
        String name = String.valueOf(entry.getFileName());
        if (!name.startsWith(".")) {
          copyChanged(entry, target.resolve(name));
        }
      }
    } else if (Files.isRegularFile(source)
        && (!Files.exists(target) || Files.mismatch(source, target) >= 0)) {
      copyFile(source, target, Optional.empty());
    }
  }

  /** Returns false, and replaces nothing, if the copy does not have the hash. */
  private static boolean copyFile(Path source, Path target, Optional<String> sha256)
      throws IOException {
    Path parent = Files.createDirectories(requireNonNull(target.getParent()));
    Path draft = parent.resolve("." + target.getFileName() + ".part");
    try {
      Files.copy(source, draft, StandardCopyOption.REPLACE_EXISTING);
      Disk.sync(draft);
      if (sha256.isPresent() && !sha256.get().equals(Sha256.of(draft))) {
        return false;
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      Disk.syncFolder(parent);
      return true;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Makes a study from a backup, in a folder that is new or empty. The backup is only read. */
  public static void restore(Path backup, Path target) throws IOException {
    if (!Files.isRegularFile(backup.resolve(LedgerFile.FILE_NAME))
        || !Files.isRegularFile(backup.resolve(StudyConfig.FILE_NAME))) {
      throw new RefusedException(
          backup
              + " holds no backup of a study. Name the folder that study.toml gave as 'backup'.");
    }
    if (!Disk.isEmptyOrAbsent(target)) {
      throw new RefusedException(
          target + " is not empty, and nothing in it is replaced. Name a new folder.");
    }
    StudyState state = LedgerCheck.of(backup);
    for (Recording recording : state.recordings()) {
      copyChanged(
          backup.resolve("recordings").resolve(recording.id()),
          target.resolve("recordings").resolve(recording.id()));
    }
    SealedFiles.removeErased(target, state);
    for (String part :
        Stream.concat(StudyFolder.ledgerFiles().stream(), OTHER_PARTS.stream()).toList()) {
      copyChanged(backup.resolve(part), target.resolve(part));
    }
  }
}
