package concord.common.internal.toml;

import static java.util.stream.Collectors.joining;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tomlj.Toml;

/**
 * Changes one table or key in the text of a TOML file, and leaves the rest as its user wrote it.
 */
public record TomlText(String text) {

  /** One line. A value that looks like a whole number or a flag is written as one. */
  public static String line(String key, String value) {
    return key
        + " = "
        + (value.matches("true|false|0|-?[1-9]\\d{0,15}") ? value : quoted(value))
        + "\n";
  }

  public static String quoted(String value) {
    return "\"" + Toml.tomlEscape(value) + "\"";
  }

  public boolean hasTable(String path) {
    return tableAt(path).find();
  }

  /**
   * Replaces a table such as {@code devices.rad8}, with the tables inside it, or adds it at the
   * end. Its comments are carried over. An empty table removes it.
   */
  public String withTable(String path, String table) {
    Matcher old = tableAt(path);
    if (!old.find()) {
      return table.isEmpty() ? text : text.stripTrailing() + "\n\n" + table;
    }
    int start = old.start();
    String written = old.reset().results().map(MatchResult::group).collect(joining());
    String rest = old.replaceAll("");
    return rest.substring(0, start)
        + (table.isEmpty() ? "" : TomlComments.carried(written, table))
        + rest.substring(start);
  }

  /** Sets a text that stands before all tables. A comment beside it stays. */
  public String withKey(String key, String value) {
    Matcher firstTable = Pattern.compile("(?m)^[ \\t]*\\[").matcher(text);
    Matcher old =
        Pattern.compile(
                "(?m)^[ \\t]*"
                    + key
                    + "[ \\t]*=[ \\t]*(\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+')")
            .matcher(text)
            .region(0, firstTable.find() ? firstTable.start() : text.length());
    return old.find()
        ? text.substring(0, old.start(1)) + quoted(value) + text.substring(old.end(1))
        : key + " = " + quoted(value) + "\n" + text;
  }

  /** Comments that lead up to the next table are not part of it. */
  private Matcher tableAt(String path) {
    String heading =
        Stream.of(path.split("\\."))
            .map(part -> "\"?" + Pattern.quote(part) + "\"?")
            .collect(joining("\\."));
    return Pattern.compile(
            "(?m)^[ \\t]*\\["
                + heading
                + "(\\.[^]]*)?].*\\R?((?:[ \\t]*(?:#.*)?\\R)*+[ \\t]*[^\\[#\\s].*\\R?)*+")
        .matcher(text);
  }
}
