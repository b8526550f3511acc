package concord.common.internal.io;

import static java.util.Objects.requireNonNull;

import concord.common.internal.message.Notices;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** A lock among threads and processes that the system releases when its holder dies. */
public final class ProcessLock implements Closeable {
  /** Closing any channel on a file drops the process's lock on it, so threads queue here first. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private static final Duration RETRY = Duration.ofMillis(20);
  private static final int QUIET_RETRIES = 25;

  private final Path file;
  private final FileChannel channel;

  private ProcessLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Waits for the lock, and says so if that takes more than a moment. */
  public static ProcessLock await(Path file, String what, Notices notices) throws IOException {
    for (int attempt = 0; ; attempt++) {
      Optional<ProcessLock> lock = tryFor(file);
      if (lock.isPresent()) {
        return lock.get();
      }
      if (attempt == QUIET_RETRIES) {
        notices.info("Waiting for another command to finish with " + what + "...");
      }
      LockSupport.parkNanos(RETRY.toNanos());
    }
  }

  /** Empty if another holds the lock. */
  public static Optional<ProcessLock> tryFor(Path file) throws IOException {
    Path folder =
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent())).toRealPath();
    Path real = folder.resolve(file.getFileName());
    if (!HELD_HERE.add(real)) {
      return Optional.empty();
    }
    ProcessLock lock = null;
    boolean won = false;
    try {
      lock =
          new ProcessLock(
              real, FileChannel.open(real, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
      won = lock.channel.tryLock() != null;
      return won ? Optional.of(lock) : Optional.empty();
    } finally {
      if (lock == null) {
        HELD_HERE.remove(real);
      } else if (!won) {
        lock.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
