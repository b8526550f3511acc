package concord.study.internal.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import concord.common.internal.message.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** The first line of a binary file, such as {@code concord-journal 1}. */
record FileHeader(String kind, int version) {
  private static final int MAX_LENGTH = 40;

  byte[] bytes() {
    return (kind + " " + version + "\n").getBytes(US_ASCII);
  }

  /** Reads the line and gives its length; refuses another kind of file or a newer version. */
  int read(InputStream in, Path file) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read();
        next >= 0 && next != '\n' && line.length() < MAX_LENGTH;
        next = in.read()) {
      line.append((char) next);
    }
    if (!line.toString().matches(kind + " [1-9][0-9]{0,8}")) {
      throw new RefusedException(
          "%s does not begin as a %s file does. Restore it from a backup.".formatted(file, kind));
    }
    int found = Integer.parseInt(line.substring(kind.length() + 1));
    if (found > version) {
      throw RefusedException.newerFormat(file, found, version);
    }
    return line.length() + 1;
  }
}
