package concord.capture.internal.decoding;

import concord.api.FileSet;
import concord.api.UnreadableInputException;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.plugin.InstalledDriver;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The bytes that a driver decodes for a user's file: the file alone, or a set with its companions.
 */
public final class FileContents {
  private static final int MAX_FILES = 10_000;

  private final List<Path> files;

  private FileContents(List<Path> files) {
    this.files = files;
  }

  /** Takes the bytes, a journal entry at a time. */
  public interface PieceHandler {
    void take(JournalEntry piece) throws IOException;
  }

  public static FileContents of(Path file, InstalledDriver driver) throws IOException {
    Set<Path> files = new LinkedHashSet<>();
    gather(file, driver, files);
    return new FileContents(List.copyOf(files));
  }

  /** {@code work} names the progress. */
  public void forEachPiece(String work, Notices notices, PieceHandler handler) throws IOException {
    Progress progress =
        new Progress(work, files.stream().mapToLong(file -> file.toFile().length()).sum(), notices);
    byte[] buffer = new byte[JournalEntry.MAX_BYTES];
    long done = 0;
    for (Path file : files) {
      if (files.size() > 1) {
        handler.take(
            received(FileSet.heading(String.valueOf(file.getFileName()), Files.size(file))));
      }
      try (InputStream in = new FileInputStream(file.toFile())) {
        for (int count; (count = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
          handler.take(received(Arrays.copyOf(buffer, count)));
          progress.at(done += count);
        }
      }
    }
  }

  /** As an import notes it. */
  public String sha256() throws IOException {
    MessageDigest digest = Sha256.digest();
    forEachPiece("", Notices.SILENT, piece -> digest.update(piece.bytes()));
    return Sha256.hex(digest);
  }

  private static void gather(Path file, InstalledDriver driver, Set<Path> files)
      throws IOException {
    if (!files.add(file)) {
      return;
    }
    for (String name : companions(file, driver)) {
      // A file from elsewhere must not pull in what lies outside its folder.
      if (!name.matches("[\\w+-][\\w .+-]{0,200}") || files.size() == MAX_FILES) {
        throw new RefusedException(
            "%s names the file '%s'. It may name up to %s, each in its own folder."
                .formatted(file, name, Format.count(MAX_FILES, "file")));
      } else if (!Files.isRegularFile(file.resolveSibling(name))) {
        throw new RefusedException(
            "%s needs the file %s, which is not in its folder. Copy it there."
                .formatted(file, name));
      }
      gather(file.resolveSibling(name), driver, files);
    }
  }

  private static List<String> companions(Path file, InstalledDriver driver) throws IOException {
    try {
      return driver.driver().companionsOf(new DiskFile(file));
    } catch (UnreadableInputException unreadable) {
      throw new RefusedException(file + ": " + unreadable.getMessage() + ".", unreadable);
    }
  }

  private static JournalEntry received(byte[] bytes) {
    return new JournalEntry(JournalEntry.Kind.RECEIVED, Duration.ZERO, bytes);
  }
}
