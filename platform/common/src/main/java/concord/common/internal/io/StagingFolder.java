package concord.common.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A hidden folder in which results are written before they are moved into place. It may hold
 * subjects' data of which the ledger knows nothing, so it does not outlast Ctrl-C.
 */
public final class StagingFolder implements Closeable {
  private static final String PREFIX = ".concord-draft-";
  private static final Pattern NAME = Pattern.compile(Pattern.quote(PREFIX) + "(\\d{1,18})-.*");

  private final Path folder;
  private final Thread onExit = new Thread(this::abandon, "remove draft");

  /** Within the folder that the results are for, so that moving them is one step. */
  public StagingFolder(Path destination) throws IOException {
    removeOrphans(Files.createDirectories(destination));
    folder = Files.createTempDirectory(destination, PREFIX + ProcessHandle.current().pid() + "-");
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Removes the drafts of programs that were killed. */
  public static void removeOrphans(Path destination) throws IOException {
    for (Path found : Files.isDirectory(destination) ? Disk.list(destination) : List.<Path>of()) {
      Matcher name = NAME.matcher(String.valueOf(found.getFileName()));
      // In a shared folder, another user's draft is closed to us.
      if (name.matches()
          && Files.isWritable(found)
          && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
        Disk.deleteTree(found);
      }
    }
  }

  public Path folder() {
    return folder;
  }

  @Override
  public void close() throws IOException {
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException shuttingDown) {
      return;
    }
    Disk.deleteTree(folder);
  }

  /** Renamed first, or the writer, which still runs, could take what is left for the whole. */
  private void abandon() {
    try {
      Disk.deleteTree(Files.move(folder, folder.resolveSibling(folder.getFileName() + "-ended")));
    } catch (IOException inUse) {
      // The next draft in that place removes it.
    }
  }
}
