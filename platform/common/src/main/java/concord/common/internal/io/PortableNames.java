package concord.common.internal.io;

import concord.common.internal.message.RefusedException;
import java.util.regex.Pattern;

/** Studies travel between systems, so what names a file must be allowed on all of them. */
public final class PortableNames {
  /** Windows takes these for devices, with any ending. */
  private static final Pattern RESERVED =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private PortableNames() {}

  /** For new names only: a study that already has such a one must still open. */
  public static void check(String name, String what) {
    if (RESERVED.matcher(name).matches()) {
      throw new RefusedException(
          "'%s' cannot name %s, because Windows reserves it and could not open the study's files. Choose another name."
              .formatted(name, what));
    }
  }
}
