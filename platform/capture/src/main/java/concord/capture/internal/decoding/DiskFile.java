package concord.capture.internal.decoding;

import concord.api.InputFile;
import concord.common.internal.io.Disk;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A user's file, as drivers see it when they are asked about it. Its start is read once. */
public final class DiskFile implements InputFile {
  private final Path path;
  private byte @Nullable [] start;

  public DiskFile(Path path) {
    this.path = Disk.inputFile(path);
  }

  public Path path() {
    return path;
  }

  /** A pipe gives its bytes only once, and those are the decoder's. */
  public boolean canBeReadAgain() {
    return Files.isRegularFile(path);
  }

  @Override
  public String name() {
    return String.valueOf(path.getFileName());
  }

  @Override
  public InputStream open() throws IOException {
    return new FileInputStream(path.toFile());
  }

  @Override
  public byte[] start() throws IOException {
    if (start == null) {
      start = canBeReadAgain() ? InputFile.super.start() : new byte[0];
    }
    return start.clone();
  }
}
