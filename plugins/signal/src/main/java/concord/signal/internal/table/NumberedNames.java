package concord.signal.internal.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The short form of a run of numbered columns. */
public final class NumberedNames {
  private static final Pattern RUN =
      Pattern.compile("([A-Za-z]+)(\\d{1,5}) ?\\.\\.\\.? ?\\1(\\d{1,5})");

  private NumberedNames() {}

  /** {@code y0..y64} stands for 65 names, and any other name for itself. */
  public static Stream<String> expand(String name) {
    Matcher run = RUN.matcher(name);
    return run.matches()
        ? IntStream.rangeClosed(Integer.parseInt(run.group(2)), Integer.parseInt(run.group(3)))
            .mapToObj(number -> run.group(1) + number)
        : Stream.of(name);
  }
}
