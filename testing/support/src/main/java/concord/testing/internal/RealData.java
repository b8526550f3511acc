package concord.testing.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's measurements, read in place because the project may not ship them. */
public final class RealData {
  private RealData() {}

  public static Path file(String name) {
    Path file =
        Path.of(System.getProperty("concord.data", "../shared/data"), name)
            .toAbsolutePath()
            .normalize();
    Prerequisite.require(
        Files.exists(file), "no real data at " + file + "; name its folder with -Dconcord.data");
    return file;
  }

  public static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(file(name));
  }
}
