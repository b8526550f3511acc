package concord.signal.table;

import concord.signal.text.CountLines;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands between cells, in the order in which they are tried on a header. */
enum Delimiter {
  TAB("\t"),
  SEMICOLON(";"),
  BAR("|"),
  COMMA(","),
  BLANKS(" "),
  /** Columns lined up with spaces, whose names may hold single spaces. */
  WIDE_BLANKS("  ");

  private final String mark;

  Delimiter(String mark) {
    this.mark = mark;
  }

  /** Whether an empty cell leaves no trace, so that a short row cannot be read safely. */
  boolean isBlank() {
    return this == BLANKS || this == WIDE_BLANKS;
  }

  /** The cells, unquoted and stripped. A quote that is never closed runs to the end. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    split(line, cells);
    return cells;
  }

  /** That of a row of so many whole numbers; null if the mark is no single character. */
  CountLines.@Nullable Shape shape(int width) {
    return mark.length() == 1 ? new CountLines.Shape(mark.charAt(0), width) : null;
  }

  /** Whether the text ends inside a quoted cell, which then goes on in the next line. */
  boolean endsInsideQuotes(String line) {
    return line.indexOf('"') >= 0 && !split(line, new ArrayList<>());
  }

  private boolean split(String line, List<String> cells) {
    String text = isBlank() ? line.replace('\t', ' ').strip() : line;
    int at = 0;
    while (true) {
      while (at < text.length() && text.charAt(at) == ' ') {
        at++;
      }
      int closing = at < text.length() && text.charAt(at) == '"' ? closingQuote(text, at) : at;
      if (closing < 0) {
        cells.add(text.substring(at + 1));
        return false;
      }
      int end =
          mark.length() == 1 ? text.indexOf(mark.charAt(0), closing) : text.indexOf(mark, closing);
      String cell = text.substring(at, end < 0 ? text.length() : end);
      cells.add(closing > at ? unquote(cell, closing - at) : strip(cell));
      if (end < 0) {
        return true;
      }
      at = end + mark.length();
    }
  }

  private static int closingQuote(String text, int opening) {
    int at = text.indexOf('"', opening + 1);
    while (at >= 0 && text.startsWith("\"\"", at)) {
      at = text.indexOf('"', at + 2);
    }
    return at;
  }

  private static String unquote(String cell, int closing) {
    return strip(cell.substring(1, closing).replace("\"\"", "\"") + cell.substring(closing + 1));
  }

  /** Text pasted from a page or typeset by a spreadsheet holds no-break spaces. */
  private static String strip(String cell) {
    if (isPlain(cell)) {
      return cell;
    }
    return cell.replace('\u00a0', ' ').replace('\u202f', ' ').strip();
  }

  /** As nearly every cell is. For a few characters this is much quicker than searching thrice. */
  private static boolean isPlain(String cell) {
    for (int at = 0; at < cell.length(); at++) {
      if (cell.charAt(at) <= ' ' || cell.charAt(at) > '~') {
        return false;
      }
    }
    return true;
  }
}
