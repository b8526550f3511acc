package concord.study.internal.config;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The settings in which two texts of TOML differ, each with its table, since two tables may have
 * the same line.
 */
public record TomlDifference(List<String> removed, List<String> added) {
  public static TomlDifference between(String before, String after) {
    return new TomlDifference(onlyIn(before, after), onlyIn(after, before));
  }

  private static List<String> onlyIn(String text, String other) {
    List<String> lines = settings(text);
    lines.removeAll(settings(other));
    return lines;
  }

  private static List<String> settings(String toml) {
    List<String> settings = new ArrayList<>();
    String table = "";
    for (String line :
        toml.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .toList()) {
      if (line.startsWith("[")) {
        table = line + " ";
      } else {
        settings.add(table + line);
      }
    }
    return settings;
  }

  /** With a minus before what is gone, and a plus before what is new. */
  public List<String> lines() {
    return Stream.concat(removed.stream().map("- "::concat), added.stream().map("+ "::concat))
        .toList();
  }
}
