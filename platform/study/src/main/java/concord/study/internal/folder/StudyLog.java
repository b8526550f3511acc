package concord.study.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.common.internal.io.ProcessLock;
import concord.common.internal.table.Csv;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.stream.Stream;

/**
 * The log in a study's folder, for finding out what went wrong. It is no part of the record.
 *
 * <p>People send this file to whoever supports them, so it must never hold a patient's name, a
 * password or a line from a device. Callers pass only versions, ports, names of devices and ids of
 * recordings. The messages of exceptions are left out, because they may quote their input.
 */
public final class StudyLog {
  public static final String FILE_NAME = "concord.log";

  /** A full log replaces the one before it, so the two take about twice this. */
  static final int MAX_BYTES = 1 << 20;

  private static final int MAX_CAUSES = 8;
  private static final int MAX_FRAMES = 60;

  private final Path folder;
  private final Clock clock;

  public StudyLog(Path folder, Clock clock) {
    this.folder = folder;
    this.clock = clock;
  }

  public Path file() {
    return folder.resolve(FILE_NAME);
  }

  /** Returns whether the entry was written. A log that cannot be written stops no work. */
  public boolean write(String message) {
    String entry =
        "%s [%d] %s\n".formatted(Csv.time(clock.instant()), ProcessHandle.current().pid(), message);
    try {
      rotateIfFull();
      // One appending write keeps the entries of several programs whole. Unlike a channel, a stream
      // also works on a thread that was interrupted.
      try (OutputStream out =
          Files.newOutputStream(file(), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
        out.write(entry.getBytes(UTF_8));
      }
      return true;
    } catch (IOException unwritable) {
      return false;
    }
  }

  /** The same, with the types and stack traces of a failure and its causes. */
  public boolean write(String message, Throwable failure) {
    StringBuilder text = new StringBuilder(message);
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      text.append(depth == 0 ? "\n" : "\nCaused by: ").append(cause.getClass().getName());
      Stream.of(cause.getStackTrace())
          .limit(MAX_FRAMES)
          .forEach(frame -> text.append("\n\tat ").append(frame));
    }
    return write(text.toString());
  }

  private void rotateIfFull() throws IOException {
    if (!isFull()) {
      return;
    }
    // Whoever holds the lock is rotating already, so nobody waits for it.
    try (ProcessLock lock =
        ProcessLock.tryFor(folder.resolve(".concord").resolve("log.lock")).orElse(null)) {
      if (lock != null && isFull()) {
        Files.move(file(), folder.resolve(FILE_NAME + ".1"), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private boolean isFull() throws IOException {
    try {
      return Files.size(file()) >= MAX_BYTES;
    } catch (NoSuchFileException none) {
      return false;
    }
  }
}
