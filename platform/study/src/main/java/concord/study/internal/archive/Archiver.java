package concord.study.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import concord.common.internal.io.Disk;
import concord.common.internal.io.Json;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.io.Sha256;
import concord.common.internal.io.StagingFolder;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.study.internal.account.Secret;
import concord.study.internal.audit.SealedFiles;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.LedgerCheck;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.SiteLedgers;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Seals a study's record, raw bytes and all, into one ZIP file. Accounts' keys and the index stay
 * behind.
 */
public final class Archiver {
  private final StudyFolder study;
  private final Notices notices;

  /** What was sealed. */
  public record Result(int recordings, String head, String sha256) {}

  public Archiver(StudyFolder study, Notices notices) {
    this.study = study;
    this.notices = notices;
  }

  /**
   * With no recordings named, takes all that have ended. The whole ledger goes in any case, or its
   * chain could not be checked.
   */
  public Result archive(Path target, List<String> only, Optional<Secret> passphrase)
      throws IOException {
    study.require(Privilege.EXPORT);
    if (Files.exists(target)) {
      throw new RefusedException(target + " exists, and is not replaced. Choose another name.");
    }
    passphrase.ifPresent(Secret::requireFit);
    Map<String, byte[]> ledgers = new LinkedHashMap<>();
    StudyState state = snapshot(ledgers);
    List<Recording> recordings = chosen(state, only);
    Map<String, Path> files = files(recordings);
    Map<String, Long> sizes = new TreeMap<>();
    ledgers.forEach((name, bytes) -> sizes.put(name, (long) bytes.length));
    for (Map.Entry<String, Path> file : files.entrySet()) {
      sizes.put(file.getKey(), Files.size(file.getValue()));
    }
    ArchiveContents contents =
        new ArchiveContents(
            ArchiveContents.FORMAT,
            state.id(),
            study.config().title(),
            study.now(),
            state.head(),
            recordings.stream().map(Recording::id).toList(),
            sizes);

    try (StagingFolder beside =
        new StagingFolder(requireNonNull(target.toAbsolutePath().getParent()))) {
      Path draft = beside.folder().resolve("archive");
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        if (passphrase.isPresent()) {
          OpenPgp.encrypt(out, passphrase.get(), plain -> zip(plain, contents, ledgers, files));
        } else {
          zip(out, contents, ledgers, files);
        }
      }
      Disk.sync(draft);
      String sha256 = Sha256.of(draft);
      study.append(
          now ->
              List.of(
                  new LedgerEvent.Exported(
                      "archive", Map.of(String.valueOf(target.getFileName()), sha256))));
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      return new Result(recordings.size(), state.head(), sha256);
    }
  }

  /** Copies the files that other commands may lengthen meanwhile. */
  private StudyState snapshot(Map<String, byte[]> ledgers) throws IOException {
    try (ProcessLock lock = StudyFolder.lockLedger(study.folder(), notices)) {
      StudyState state = LedgerCheck.of(study.folder());
      ledgers.put(StudyConfig.FILE_NAME, study.config().text().getBytes(UTF_8));
      for (Path file :
          Stream.concat(
                  StudyFolder.ledgerFiles().stream().map(study.folder()::resolve),
                  state.merges().stream()
                      .map(merged -> SiteLedgers.file(study.folder(), merged.site())))
              .filter(Files::exists)
              .toList()) {
        ledgers.put(name(file), Files.readAllBytes(file));
      }
      return state;
    }
  }

  private List<Recording> chosen(StudyState state, List<String> only) {
    Map<Boolean, List<Recording>> ended =
        (only.isEmpty()
                ? state.recordings().stream()
                : only.stream().map(state::recording).distinct())
            .collect(partitioningBy(recording -> recording.end().isPresent()));
    ended
        .getOrDefault(false, List.of())
        .forEach(running -> notices.warn(running.leftOutAsRunning()));
    return ended.getOrDefault(true, List.of());
  }

  private Map<String, Path> files(List<Recording> recordings) throws IOException {
    Map<String, Path> files = new LinkedHashMap<>();
    for (Recording recording : recordings) {
      SealedFiles.faults(study.folder(), recording).stream()
          .findFirst()
          .ifPresent(
              fault -> {
                throw new RefusedException(
                    "Nothing was archived: " + fault + " 'concord verify' lists all damage.");
              });
      Path folder = study.folderOf(recording.manifest());
      // Torn tails, the manifest and copies of signatures go along with what is sealed.
      Stream.concat(
              SealedFiles.of(recording).keySet().stream().map(folder::resolve),
              Disk.list(folder).stream()
                  .filter(file -> name(file).matches(".*/[\\w.-]+\\.(json|torn\\d*)"))
                  .filter(file -> !recording.erasure().covers(String.valueOf(file.getFileName()))))
          .forEach(file -> files.put(name(file), file));
    }
    return files;
  }

  private void zip(
      OutputStream out,
      ArchiveContents contents,
      Map<String, byte[]> ledgers,
      Map<String, Path> files)
      throws IOException {
    Progress progress = new Progress("Archiving", files.size(), notices);
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(new ZipEntry(ArchiveContents.FILE_NAME));
      zip.write(Json.STORED.writerWithDefaultPrettyPrinter().writeValueAsBytes(contents));
      for (Map.Entry<String, byte[]> ledger : ledgers.entrySet()) {
        zip.putNextEntry(new ZipEntry(ledger.getKey()));
        zip.write(ledger.getValue());
      }
      for (Map.Entry<String, Path> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        Files.copy(file.getValue(), zip);
        progress.step();
      }
    }
  }

  private String name(Path file) {
    return study
        .folder()
        .relativize(file)
        .toString()
        .replace(file.getFileSystem().getSeparator(), "/");
  }
}
