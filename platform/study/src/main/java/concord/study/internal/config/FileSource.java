package concord.study.internal.config;

import concord.api.Attachment;
import concord.common.internal.io.Disk;
import concord.common.internal.io.UserPaths;
import concord.common.internal.message.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the files that settings name come from. */
public interface FileSource {
  /** Far above any calibration or set of dark curves. */
  long MAX_BYTES = 32 << 20;

  /** The file that the setting {@code key} names by {@code path}. */
  Attachment read(String key, String path) throws IOException;

  /** The user's own files, with relative paths taken from a folder. */
  static FileSource under(Path folder) {
    return (key, path) -> {
      Path file = UserPaths.of(path, folder);
      if (Files.size(Disk.inputFile(file)) > MAX_BYTES) {
        throw new RefusedException(
            file + " is larger than 32 MiB, the most that a setting's file may be.");
      }
      return new Attachment(String.valueOf(file.getFileName()), Files.readAllBytes(file));
    };
  }
}
