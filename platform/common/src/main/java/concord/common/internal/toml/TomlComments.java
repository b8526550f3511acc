package concord.common.internal.toml;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Carries people's comments from a table over to the one written in its place. */
final class TomlComments {
  private static final Pattern LINE =
      Pattern.compile(
          "(?<code>(?:[^#\"']++|\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+')*+)(?<comment>#.*)?");

  /** A key is written from the table down, as "columns.spo2". That of the table is "". */
  private record Comment(String key, String text, boolean ownLine) {
    boolean belongsTo(String other) {
      return other.equals(key) || other.startsWith(key + ".");
    }
  }

  private TomlComments() {}

  /**
   * A comment stays above or beside its key. If that is gone, it goes above the first key.
   *
   * @param newTable a heading, and then one line for each key
   */
  static String carried(String oldTable, String newTable) {
    String[] lines = newTable.lines().toArray(String[]::new);
    List<String> keys =
        Stream.of(lines).map(line -> line.startsWith("[") ? "" : keyOf(line)).toList();
    String[] above = new String[lines.length];
    Arrays.fill(above, "");
    for (Comment comment : in(oldTable)) {
      OptionalInt line =
          IntStream.range(0, lines.length)
              .filter(at -> comment.belongsTo(keys.get(at)))
              .findFirst();
      if (line.isEmpty() || comment.ownLine()) {
        above[line.orElse(1)] += comment.text() + "\n";
      } else {
        lines[line.getAsInt()] += "  " + comment.text();
      }
    }
    return IntStream.range(0, lines.length)
        .mapToObj(at -> above[at] + lines[at] + "\n")
        .collect(joining());
  }

  private static List<Comment> in(String table) {
    List<Comment> comments = new ArrayList<>();
    List<String> above = new ArrayList<>();
    String subtable = "";
    for (String line : table.lines().toList()) {
      Matcher parts = LINE.matcher(line);
      if (!parts.matches()) {
        continue;
      }
      String code = parts.group("code").strip();
      String comment = parts.group("comment");
      if (code.isEmpty()) {
        if (comment != null) {
          above.add(comment);
        }
        continue;
      }
      boolean isHeading = code.startsWith("[");
      subtable = isHeading ? code.replaceAll("^\\[\\w+(\\.[^.\\]]*)?\\.?|]$", "") : subtable;
      String key = isHeading ? subtable : (subtable.isEmpty() ? "" : subtable + ".") + keyOf(code);
      above.forEach(text -> comments.add(new Comment(key, text, true)));
      above.clear();
      if (comment != null) {
        comments.add(new Comment(key, comment, false));
      }
    }
    return comments;
  }

  private static String keyOf(String line) {
    return line.replaceAll("=.*|[\"'\\s]", "");
  }
}
