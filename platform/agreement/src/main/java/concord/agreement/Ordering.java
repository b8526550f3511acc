package concord.agreement;

/**
 * Points under keys of 128 bits, and a stable merge sort that counts the pairs it puts the other
 * way round.
 */
final class Ordering {
  /**
   * Hears of the pairs that the sort turns round, which it numbers from 0 in the order in which it
   * meets them.
   */
  interface Watcher {
    Watcher NONE = (first, points, from, count, later) -> {};

    /** The point {@code later} passes {@code count} points, from {@code points[from]} on. */
    void passed(long first, int[] points, int from, int count, int later);
  }

  private int[] points;
  private long[] high;
  private long[] low;

  /** Takes over the arrays. The low half of a key is compared as signed. */
  Ordering(int[] points, long[] high, long[] low) {
    this.points = points;
    this.high = high;
    this.low = low;
  }

  /** Gives the number of pairs that were out of order. */
  long sort(Watcher watcher) {
    int n = points.length;
    Ordering spare = new Ordering(new int[n], new long[n], new long[n]);
    long turned = 0;
    for (int width = 1; width < n; width *= 2) {
      for (int from = 0; from < n; from += 2 * width) {
        turned =
            merge(
                spare,
                from,
                Math.min(n, from + width),
                Math.min(n, from + 2 * width),
                turned,
                watcher);
      }
      Ordering merged = spare;
      spare = new Ordering(points, high, low);
      points = merged.points;
      high = merged.high;
      low = merged.low;
    }
    return turned;
  }

  int[] points() {
    return points;
  }

  boolean haveOneKey(int first, int second) {
    return high[first] == high[second] && low[first] == low[second];
  }

  private long merge(
      Ordering into, int from, int middle, int to, long turnedBefore, Watcher watcher) {
    long turned = turnedBefore;
    int left = from;
    int right = middle;
    for (int at = from; at < to; at++) {
      boolean takeRight =
          left == middle
              || (right < to
                  && (high[right] < high[left]
                      || (high[right] == high[left] && low[right] < low[left])));
      if (takeRight && left < middle) {
        watcher.passed(turned, points, left, middle - left, points[right]);
        turned += middle - left;
      }
      int taken = takeRight ? right++ : left++;
      into.points[at] = points[taken];
      into.high[at] = high[taken];
      into.low[at] = low[taken];
    }
    return turned;
  }
}
