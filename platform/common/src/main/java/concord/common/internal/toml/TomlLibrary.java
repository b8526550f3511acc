package concord.common.internal.toml;

import static java.util.Objects.requireNonNull;

import concord.common.internal.io.Disk;
import concord.common.internal.io.UserPaths;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds a TOML file that a user names: by path, in a folder of the study, or among those that
 * Concord ships.
 */
public final class TomlLibrary {
  private static final String SUFFIX = ".toml";

  private TomlLibrary() {}

  /** Those shipped lie beside a class. {@code what} names the kind, for messages. */
  public static TomlSection find(
      String name, Path folder, Class<?> beside, List<String> shipped, String what)
      throws IOException {
    if (isPath(name)) {
      return TomlSection.read(Disk.inputFile(UserPaths.of(name, Path.of(""))));
    }
    List<String> known = names(folder, shipped);
    if (!known.contains(name)) {
      throw new RefusedException(
          "There is no %s '%s'. %s Your own go in %s."
              .formatted(
                  what,
                  name,
                  Spelling.advice(name, known),
                  folder.resolve("NAME" + SUFFIX).normalize()));
    }
    if (Files.exists(folder.resolve(name + SUFFIX))) {
      return TomlSection.read(folder.resolve(name + SUFFIX).normalize());
    }
    return shipped(name, beside);
  }

  /** One that lies beside a class. */
  public static TomlSection shipped(String name, Class<?> beside) throws IOException {
    try (InputStream in = requireNonNull(beside.getResourceAsStream(name + SUFFIX))) {
      return TomlSection.parse(name, in.readAllBytes(), "");
    }
  }

  /** Those shipped, and then the study's own. */
  public static List<String> names(Path folder, List<String> shipped) throws IOException {
    Stream<Path> own = Files.isDirectory(folder) ? Disk.list(folder).stream() : Stream.of();
    return Stream.concat(
            shipped.stream(),
            own.map(Path::toString)
                .filter(file -> file.endsWith(SUFFIX))
                .map(TomlLibrary::shortName))
        .distinct()
        .toList();
  }

  public static boolean isPath(String name) {
    return name.endsWith(SUFFIX) || name.contains("/") || name.contains("\\");
  }

  public static String shortName(String name) {
    return name.replaceFirst(".*[/\\\\]", "").replaceFirst("\\.toml$", "");
  }
}
