package concord.exchange.internal.export;

import static java.util.stream.Collectors.joining;

import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.RefusedException;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The folder of an export. The ledger's hashes tell which of its files Concord wrote and may
 * replace.
 */
final class ExportFolder {
  private final Path folder;
  private final List<Known> known = new ArrayList<>();

  private record Known(Path file, String format) {}

  ExportFolder(Path folder, StudyState state) throws IOException {
    this.folder = folder;
    List<LedgerEvent.Exported> exports =
        state.entries().stream()
            .map(LedgerEntry::event)
            .filter(LedgerEvent.Exported.class::isInstance)
            .map(LedgerEvent.Exported.class::cast)
            .toList();
    for (Path file : Disk.list(folder)) {
      String name = String.valueOf(file.getFileName());
      if (Files.isRegularFile(file)
          && exports.stream().anyMatch(export -> export.files().containsKey(name))) {
        String hash = Sha256.of(file);
        exports.stream()
            .filter(export -> hash.equals(export.files().get(name)))
            .forEach(export -> known.add(new Known(file, export.format())));
      }
    }
  }

  /** Refuses files, given by name and hash, that would replace others' or spoil what is there. */
  void checkMayTake(Map<String, String> hashes) throws IOException {
    if (known.stream().anyMatch(one -> one.format().equals(DeidentifiedCsv.ID))) {
      throw new RefusedException(
          folder
              + " holds a de-identified export, which true codes and dates must not join or replace. Choose another folder.");
    }
    for (Map.Entry<String, String> coming : hashes.entrySet()) {
      Path file = folder.resolve(coming.getKey());
      if (Files.exists(file)
          && known.stream().noneMatch(one -> one.file().equals(file))
          && !Sha256.of(file).equals(coming.getValue())) {
        throw new RefusedException(
            file
                + " was not exported from this study, or has been changed since, so it is not replaced. Nothing was exported. Move it, or choose another folder.");
      }
    }
  }

  /**
   * Moves files in, and the earlier export of their format out: a file of it that has no successor
   * could hold a subject who has since withdrawn.
   */
  List<Path> take(String format, List<Path> files) throws IOException {
    for (Known earlier : known) {
      if (earlier.format().equals(format)) {
        Files.deleteIfExists(earlier.file());
      }
    }
    List<Path> taken = new ArrayList<>();
    for (Path file : files) {
      taken.add(
          Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE));
    }
    return taken;
  }

  /** Names the files that earlier exports left here, other than some. */
  Optional<String> othersThan(List<Path> files) {
    return Optional.of(
            known.stream()
                .map(Known::file)
                .filter(file -> Files.exists(file) && !files.contains(file))
                .map(file -> String.valueOf(file.getFileName()))
                .distinct()
                .collect(joining(", ")))
        .filter(names -> !names.isEmpty());
  }
}
