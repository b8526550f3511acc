package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Whole folders, for tests. */
final class Folders {
  private Folders() {}

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** The names and bytes of all its files, with sample files unpacked. */
  static String text(Path folder) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : files(folder)) {
      try (InputStream in = Files.newInputStream(file)) {
        boolean packed = file.toString().endsWith(".samples");
        in.skipNBytes(packed ? "concord-samples 1\n".length() : 0);
        text.append(file.getFileName())
            .append(new String((packed ? new GZIPInputStream(in) : in).readAllBytes(), ISO_8859_1));
      }
    }
    return text.toString();
  }

  static Path copy(Path from, Path to) throws IOException {
    for (Path file : files(from)) {
      Path target = to.resolve(from.relativize(file));
      Files.copy(file, Files.createDirectories(target.getParent()).resolve(target.getFileName()));
    }
    return to;
  }
}
