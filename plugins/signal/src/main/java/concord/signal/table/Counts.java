package concord.signal.table;

import org.jspecify.annotations.Nullable;

/** Reads a line of bare whole numbers in one pass, since sensors send them by the million. */
final class Counts {
  private Counts() {}

  /** Null unless the line is just so many whole numbers, with one mark between each two. */
  static double @Nullable [] in(String line, char mark, int width) {
    double[] counts = new double[width];
    int column = 0;
    int digits = 0;
    long sign = 1;
    long count = 0;
    for (int at = 0; at < line.length(); at++) {
      char next = line.charAt(at);
      if (next >= '0' && next <= '9') {
        count = count * 10 + (next - '0');
        digits++;
      } else if (next == mark && isExact(digits) && column < width - 1) {
        counts[column++] = (double) (sign * count);
        digits = 0;
        sign = 1;
        count = 0;
      } else if (next == '-' && digits == 0 && sign > 0) {
        sign = -1;
      } else {
        return null;
      }
    }
    if (column < width - 1 || !isExact(digits)) {
      return null;
    }
    counts[column] = (double) (sign * count);
    return counts;
  }

  private static boolean isExact(int digits) {
    return digits > 0 && digits <= Numbers.EXACT_DIGITS;
  }
}
