package concord.signal.table;

import concord.signal.text.Line;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lines in which each value follows its label, as firmware prints them: {@code R=91000}, {@code
 * R:91000} or {@code R[91000]}. The labels are the columns, and any other label is passed over.
 */
record Labels(List<String> names) implements Dialect {
  private static final int MAX_LINE_LENGTH = 4096;

  /** What follows a label. A colon in a time follows no word. */
  private static final Pattern SIGN =
      Pattern.compile("(?<![\\w.:-])[A-Za-z][\\w.]*+(?: ?\\([^()]{1,20}\\))?\"? ?([=:\\[])");

  /** What clearly ends a value, so that the next label may have several words. */
  private static final Pattern BREAK = Pattern.compile("[,;|\\t\\]]| / |  ");

  private static final Pattern EDGES = Pattern.compile("^[\\s\"{>$]+|(?:[\\s\",;|\\]}]| /)+$");

  /** The values of a line by their labels; empty if it has none, or has one twice. */
  static Map<String, String> in(String line) {
    Map<String, String> values = new LinkedHashMap<>();
    Matcher sign = SIGN.matcher(line.length() > MAX_LINE_LENGTH ? "" : line);
    String label = null;
    int from = 0;
    while (sign.find()) {
      int labelStart = labelStart(line, from, sign.start(), label == null);
      if (label != null && values.put(label, trimmed(line.substring(from, labelStart))) != null) {
        return Map.of();
      }
      label = trimmed(line.substring(labelStart, sign.start(1)));
      from = sign.end();
    }
    return label == null || values.put(label, trimmed(line.substring(from))) != null
        ? Map.of()
        : values;
  }

  /**
   * Where only a blank parts two fields, the label is one word, and a unit stays with its value.
   */
  private static int labelStart(String line, int from, int lastWord, boolean first) {
    int start = first ? 0 : lastWord;
    Matcher pause = BREAK.matcher(line).region(from, lastWord);
    while (pause.find()) {
      if (!line.substring(from, pause.start()).isBlank()) {
        start = pause.end();
      }
    }
    return Cells.isData(line.substring(start, lastWord).strip()) ? lastWord : start;
  }

  private static String trimmed(String text) {
    return EDGES.matcher(text).replaceAll("");
  }

  @Override
  public List<String> cells(Line line) {
    Map<String, String> values = in(line.text());
    return names.stream().map(name -> values.getOrDefault(name, "")).toList();
  }

  @Override
  public String inWords() {
    return "a label before each value";
  }
}
