package concord.signal.table;

import org.jspecify.annotations.Nullable;

/** Reads a line of bare whole numbers in one pass, since sensors send them by the million. */
final class Counts {
  private Counts() {}

  /** Null unless the line is just so many whole numbers, with one mark between each two. */
  static double @Nullable [] in(String line, char mark, int width) {
    double[] counts = new double[width];
    int at = 0;
    for (int column = 0; column < width; column++) {
      if (column > 0 && (at == line.length() || line.charAt(at++) != mark)) {
        return null;
      }
      boolean negative = at < line.length() && line.charAt(at) == '-';
      int first = negative ? ++at : at;
      long count = 0;
      for (; at < line.length() && line.charAt(at) >= '0' && line.charAt(at) <= '9'; at++) {
        count = count * 10 + (line.charAt(at) - '0');
      }
      if (at == first || at - first > Numbers.EXACT_DIGITS) {
        return null;
      }
      counts[column] = (double) (negative ? -count : count);
    }
    return at == line.length() ? counts : null;
  }
}
