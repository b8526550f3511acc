package concord.signal.table;

import concord.signal.text.CountLines;
import concord.signal.text.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What stands between cells, in the order in which they are tried on a header. */
enum Delimiter implements Dialect {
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

  /** The one that a user names, if it is among these. */
  static Optional<Delimiter> named(String separator) {
    return switch (separator) {
      case "tab", "\\t" -> Optional.of(TAB);
      case "space", "blank" -> Optional.of(BLANKS);
      default -> Stream.of(values()).filter(one -> one.mark.equals(separator)).findFirst();
    };
  }

  /** Positions count the line as it stands, so between blanks a stamp's words are cells. */
  @Override
  public List<String> cells(Line line) {
    return split(
        isBlank() && !line.stamp().isEmpty() ? line.stamp() + " " + line.text() : line.text());
  }

  @Override
  public String inWords() {
    return switch (this) {
          case TAB -> "tabs";
          case SEMICOLON -> "semicolons";
          case BAR -> "bars";
          case COMMA -> "commas";
          case BLANKS, WIDE_BLANKS -> "blanks";
        }
        + " between the cells";
  }

  @Override
  public boolean isBlank() {
    return this == BLANKS || this == WIDE_BLANKS;
  }

  /** The cells, unquoted and stripped. A quote that is never closed runs to the end. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    split(line, cells);
    return cells;
  }

  @Override
  public CountLines.@Nullable Shape shape(int width) {
    return mark.length() == 1 ? new CountLines.Shape(mark.charAt(0), width) : null;
  }

  @Override
  public boolean endsInsideQuotes(String line) {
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
