package concord.common.internal.io;

import concord.common.internal.message.RefusedException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Paths as people write them inside an argument or a file, where no shell expands them. */
public final class UserPaths {
  private UserPaths() {}

  public static Path of(String text, Path base) {
    try {
      return text.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), text.substring(2))
          : base.resolve(text).normalize();
    } catch (InvalidPathException impossible) {
      throw new RefusedException(
          "'" + text + "' cannot be a path: " + impossible.getReason() + ".", impossible);
    }
  }
}
