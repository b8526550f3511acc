package concord.signal.table;

import java.util.List;
import java.util.regex.Pattern;

/** What kind of thing a cell holds, as far as its first characters tell. */
final class Cells {
  private static final Pattern DATA =
      Pattern.compile("(?s)(?!\\d(st|nd|rd|th)\\b)[-+−]?[.,]?\\p{Nd}.*|.*\\d:\\d\\d:\\d\\d.*");

  private Cells() {}

  /** Whether it is a number, a date or a time, and so no name. */
  static boolean isData(String cell) {
    return startsWithDigits(cell) || DATA.matcher(cell).matches();
  }

  static boolean isName(String cell) {
    return !cell.isEmpty() && !isData(cell);
  }

  /** Past the end of a short row, cells are empty. */
  static String at(List<String> cells, int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** How many there are, less the empty ones at the end. */
  static int filled(List<String> cells) {
    int filled = cells.size();
    while (filled > 0 && cells.get(filled - 1).isEmpty()) {
      filled--;
    }
    return filled;
  }

  /** Less a remark at the end of a row, as LabChart writes them. */
  static List<String> withoutComment(List<String> cells) {
    return cells.stream().takeWhile(cell -> !cell.matches("(?s)#\\W.*|#")).toList();
  }

  /** Most cells do, and need no pattern. */
  private static boolean startsWithDigits(String cell) {
    return cell.length() > 1
        && Character.isDigit(cell.charAt(0))
        && Character.isDigit(cell.charAt(1));
  }
}
