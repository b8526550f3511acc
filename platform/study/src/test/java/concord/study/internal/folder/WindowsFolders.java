package concord.study.internal.folder;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDirFactory;

/**
 * Gives each test a folder in memory that follows Windows' rules for names, letter case and
 * attributes.
 */
public final class WindowsFolders implements TempDirFactory {
  private final FileSystem disk = Jimfs.newFileSystem(Configuration.windows());

  @Override
  public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext test)
      throws IOException {
    return Files.createDirectories(disk.getPath("C:\\Users\\Lab Übung"));
  }

  @Override
  public void close() throws IOException {
    disk.close();
  }
}
