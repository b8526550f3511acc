package concord.signal.text;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time that a terminal program writes before each line: in brackets, as Tera Term and minicom
 * do, or before an arrow, as Arduino's and PlatformIO's monitors do.
 */
final class TerminalStamp {
  private static final String TIME =
      "[\\w ./-]{0,16}?\\d\\d?:\\d\\d:\\d\\d(?:[.,:]\\d{1,9}(?:,\\d{3})?)?(?: [AP]M| \\d{4})?";
  private static final Pattern STAMP =
      Pattern.compile("\\[(" + TIME + ")] ?|(" + TIME + ") -?>(?: |$)");

  private TerminalStamp() {}

  /** Of the stamp with which a line begins; 0 if it has none. */
  static int length(String text) {
    if (!text.startsWith("[") && text.indexOf('>') < 0) {
      return 0;
    }
    Matcher stamp = STAMP.matcher(text);
    return stamp.lookingAt() ? stamp.end() : 0;
  }

  static String time(String stamp) {
    Matcher parts = STAMP.matcher(stamp);
    return parts.matches()
        ? Objects.toString(parts.group(1), parts.group(2)).replaceFirst("(\\.\\d+),", "$1")
        : "";
  }
}
