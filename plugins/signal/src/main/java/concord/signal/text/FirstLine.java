package concord.signal.text;

import concord.api.Rejection;
import java.time.Duration;
import java.util.regex.Pattern;

/**
 * The first line after a port was opened, which may have lost its start: 7,60 may have been 97,60.
 * It waits for the next line, and counts only if it has that one's shape.
 */
record FirstLine(Line line, Duration arrival) {
  /** It is timed by the next line's arrival, so that must come soon. */
  private static final Duration MAX_WAIT = Duration.ofMillis(1500);

  private static final Pattern REST_OF_A_ROW = Pattern.compile("[-+\\d.,;:| \\t]");
  private static final Pattern NUMBER = Pattern.compile("[-+\\d.]*");
  private static final Pattern CELL = Pattern.compile("[^,;:|\\s]+");
  private static final Pattern ODD_START = Pattern.compile("0\\d|\\.");

  /**
   * A line that begins with a word is a header, a comment or labelled, and shows for itself whether
   * it is whole.
   */
  static boolean isInDoubt(Line line) {
    return !line.text().isBlank() && REST_OF_A_ROW.matcher(line.text()).lookingAt();
  }

  boolean isConfirmedBy(Line next, Duration nextArrival) {
    String text = line.text().stripLeading();
    String other = next.text().stripLeading();
    return nextArrival.minus(arrival).compareTo(MAX_WAIT) <= 0
        && isInDoubt(next)
        && CELL.matcher(text).results().count() == CELL.matcher(other).results().count()
        && firstNumberLength(text) >= firstNumberLength(other)
        && (!ODD_START.matcher(text).lookingAt() || ODD_START.matcher(other).lookingAt());
  }

  Rejection rejection() {
    return new Rejection("it may have begun before the port was opened", line.number());
  }

  private static int firstNumberLength(String text) {
    return NUMBER.matcher(text).results().findFirst().orElseThrow().end();
  }
}
