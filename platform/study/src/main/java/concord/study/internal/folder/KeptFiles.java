package concord.study.internal.folder;

import concord.api.Attachment;
import concord.api.Setting;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Binding;
import concord.study.internal.config.CalibrationFile;
import concord.study.internal.config.FileSource;
import concord.study.internal.journal.Processing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A recording's own copies of the files that its settings named, each under its SHA-256. */
public final class KeptFiles {
  private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

  private final Path folder;

  public KeptFiles(Path recordingFolder) {
    this.folder = recordingFolder.resolve("files");
  }

  public void keep(Binding binding) throws IOException {
    for (Attachment file : binding.files().values()) {
      keep(file.bytes());
    }
  }

  public void keep(byte[] bytes) throws IOException {
    Disk.replace(Files.createDirectories(folder).resolve(Sha256.of(bytes)), bytes);
    Disk.syncFolder(folder);
  }

  /** Gives the copy for each key that has a hash, and asks elsewhere for any other. */
  public FileSource source(Map<String, String> hashes, FileSource elsewhere) {
    return (key, name) -> {
      String hash = hashes.get(key);
      if (hash == null) {
        return elsewhere.read(key, name);
      }
      if (!HASH.matcher(hash).matches() || !Sha256.of(folder.resolve(hash)).equals(hash)) {
        throw new RefusedException(
            "the recording's copy of "
                + name
                + " in "
                + folder
                + " has changed since it was stored. Restore it from a backup.");
      }
      return new Attachment(name, Files.readAllBytes(folder.resolve(hash)));
    };
  }

  /** The calibration with which a run was derived. */
  public Optional<CalibrationFile> calibrationOf(Processing how) throws IOException {
    String key = Setting.CALIBRATION.key();
    return how.files().containsKey(key)
        ? Optional.of(
            CalibrationFile.read(source(how.files()).read(key, "the calibration"), how.driver()))
        : Optional.empty();
  }

  /** The copies alone. */
  public FileSource source(Map<String, String> hashes) {
    return source(
        hashes,
        (key, name) -> {
          throw new RefusedException("the recording has no copy of " + name + ". Give it again.");
        });
  }
}
