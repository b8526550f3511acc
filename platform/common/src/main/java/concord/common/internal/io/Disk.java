package concord.common.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import concord.common.internal.message.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** File operations that must survive a crash, or clean up after one. */
public final class Disk {
  private Disk() {}

  /**
   * Replaces a file so that a reader, or a crash, finds either the old one or the whole new one.
   */
  public static void replace(Path file, String text) throws IOException {
    replace(file, text.getBytes(UTF_8));
  }

  public static void replace(Path file, byte[] bytes) throws IOException {
    Path draft =
        file.resolveSibling("." + file.getFileName() + "." + ProcessHandle.current().pid());
    try {
      Files.write(
          draft,
          bytes,
          StandardOpenOption.CREATE,
          StandardOpenOption.TRUNCATE_EXISTING,
          StandardOpenOption.WRITE,
          StandardOpenOption.DSYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Writes a result where the user asked, making its folder if need be. */
  public static void publish(Path file, String text) throws IOException {
    Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    if (Files.isDirectory(file)) {
      throw new RefusedException(file + " is a folder. Name a file.");
    }
    replace(file.toAbsolutePath(), text);
  }

  /** Whether a file begins with this text, or is empty and so has nothing to lose. */
  public static boolean beginsWith(Path file, String text) throws IOException {
    try (InputStream in = Files.newInputStream(inputFile(file))) {
      byte[] start = in.readNBytes(text.getBytes(UTF_8).length);
      return start.length == 0 || new String(start, UTF_8).equals(text);
    }
  }

  /** Moves the end of a file, from a position on, into a new file beside it. */
  public static Path setAsideTail(Path file, long from) throws IOException {
    Path aside = file.resolveSibling(file.getFileName() + ".torn");
    for (int number = 2; Files.exists(aside); number++) {
      aside = file.resolveSibling(file.getFileName() + ".torn" + number);
    }
    try (FileChannel whole =
            FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
        FileChannel tail =
            FileChannel.open(aside, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      for (long at = from; at < whole.size(); ) {
        at += whole.transferTo(at, whole.size() - at, tail);
      }
      tail.force(true);
      whole.truncate(from).force(true);
    }
    return aside;
  }

  /** Makes the names in a folder durable; syncing a new file does not sync its name. */
  public static void syncFolder(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel names = FileChannel.open(folder)) {
        names.force(true);
      }
    }
  }

  public static boolean isEmptyOrAbsent(Path folder) throws IOException {
    return !Files.exists(folder) || (Files.isDirectory(folder) && list(folder).isEmpty());
  }

  /** What a folder holds, by name. */
  public static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  /** For scratch folders only. Links are not followed. */
  public static void deleteTree(Path root) throws IOException {
    if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : list(root)) {
        deleteTree(entry);
      }
    }
    Files.deleteIfExists(root);
  }

  /** Refuses, in plain words, what cannot be read as a user's file. */
  public static Path inputFile(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new RefusedException(
          file
              + (Files.exists(file)
                  ? " is a folder. Name a file."
                  : " does not exist. Check the path."));
    }
    return file;
  }

  public static void sync(Path file) throws IOException {
    try (OpenFile written = OpenFile.toWrite(file)) {
      written.sync();
    }
  }
}
