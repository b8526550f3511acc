package concord.agreement;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The slopes between all pairs of points, ranked exactly without listing them.
 *
 * <p>Sort the points by y − t·x. Two of them change places just as t passes the slope between them,
 * so the slopes between two values of t are the pairs that one order has the other way round from
 * the other. A merge sort counts those, or draws a sample of them, and each sample narrows the
 * range around the wanted rank by a factor of about √n (Matoušek, 1991; Dillencourt, Mount and
 * Netanyahu, 1992). Chance decides how long that takes, never the result.
 */
final class Slopes {
  private static final double MAX_WHOLE = 0x1p51;
  private static final int MAX_DECIMALS = 300;

  /** The points as whole numbers, in order of x and then y. */
  private final long[] x;

  private final long[] y;
  private final long identical;
  private final long sameX;
  private final SplittableRandom random = new SplittableRandom(1);

  /**
   * A place among the slopes: how many lie below it and on it, and the order of the points just
   * below and just above.
   */
  static final class Cut {
    private final long below;
    private final long equal;
    private final int[] orderBelow;
    private final int[] orderAbove;

    private Cut(long below, long equal, int[] orderBelow, int[] orderAbove) {
      this.below = below;
      this.equal = equal;
      this.orderBelow = orderBelow;
      this.orderAbove = orderAbove;
    }

    long below() {
      return below;
    }

    long equal() {
      return equal;
    }
  }

  Slopes(Pairs pairs) {
    int n = pairs.size();
    double scale = scale(pairs);
    IntToLongFunction wholeX = pair -> Math.round(pairs.reference(pair) * scale);
    IntToLongFunction wholeY = pair -> Math.round(pairs.test(pair) * scale);
    Ordering ordering =
        new Ordering(
            everyPoint(n),
            IntStream.range(0, n).mapToLong(wholeX).toArray(),
            IntStream.range(0, n).mapToLong(wholeY).toArray());
    ordering.sort(Ordering.Watcher.NONE);
    x = Arrays.stream(ordering.points()).mapToLong(wholeX).toArray();
    y = Arrays.stream(ordering.points()).mapToLong(wholeY).toArray();
    identical = tiedPairs(n, at -> ordering.haveOneKey(at - 1, at));
    sameX = tiedPairs(n, at -> x[at - 1] == x[at]);
  }

  long finite() {
    return (long) x.length * (x.length - 1) / 2 - sameX;
  }

  long vertical() {
    return sameX - identical;
  }

  /** The place of the slope rise / run, where run is positive. */
  Cut cut(long rise, long run) {
    long[] high = new long[x.length];
    long[] low = new long[x.length];
    for (int at = 0; at < x.length; at++) {
      long plus = y[at] * run;
      long minus = x[at] * rise;
      high[at] =
          Math.multiplyHigh(y[at], run)
              - Math.multiplyHigh(x[at], rise)
              - (Long.compareUnsigned(plus, minus) < 0 ? 1 : 0);
      low[at] = (plus - minus) ^ Long.MIN_VALUE;
    }
    Ordering ordering = new Ordering(everyPoint(x.length), high, low);
    long below = ordering.sort(Ordering.Watcher.NONE);
    IntPredicate tied = at -> ordering.haveOneKey(at - 1, at);
    return new Cut(
        below,
        tiedPairs(x.length, tied) - identical,
        ordering.points(),
        turned(ordering.points(), tied));
  }

  /** The finite slopes of the given ranks, which count from 1 and ascend. */
  Map<Long, Double> select(long[] ranks) {
    Map<Long, Double> found = new HashMap<>();
    int[] first = everyPoint(x.length);
    int[] last = turned(first, at -> true);
    select(new Cut(0, 0, first, first), new Cut(finite(), 0, last, last), ranks, found);
    return found;
  }

  /** Finds those of the ranks that lie strictly between two cuts. */
  private void select(Cut from, Cut to, long[] allRanks, Map<Long, Double> found) {
    long before = from.below + from.equal;
    long count = to.below - before;
    long[] ranks =
        LongStream.of(allRanks).filter(rank -> rank > before && rank <= to.below).toArray();
    if (ranks.length == 0) {
      return;
    }
    boolean all = count <= 6L * x.length;
    long[] numbers =
        all ? LongStream.range(0, count).toArray() : random.longs(x.length, 0, count).toArray();
    Arrays.sort(numbers);
    long[] couples = between(from, to, numbers);
    double[] sorted = LongStream.of(couples).mapToDouble(this::slope).toArray();
    Arrays.sort(sorted);
    if (all) {
      LongStream.of(ranks).forEach(rank -> found.put(rank, sorted[(int) (rank - before - 1)]));
      return;
    }
    Cut last = from;
    for (double pivot :
        pivots(
            sorted,
            LongStream.of(ranks).mapToDouble(rank -> (rank - before - 0.5) / count).toArray())) {
      long couple =
          LongStream.of(couples).filter(one -> slope(one) == pivot).findFirst().orElseThrow();
      Cut cut = cut(rise(couple), run(couple));
      LongStream.of(ranks)
          .filter(rank -> rank > cut.below && rank <= cut.below + cut.equal)
          .forEach(rank -> found.put(rank, pivot));
      select(last, cut, ranks, found);
      last = cut;
    }
    select(last, to, ranks, found);
  }

  /**
   * Sampled slopes that very likely enclose each share, with those of neighbouring shares merged.
   */
  private static double[] pivots(double[] sorted, double[] shares) {
    double reach = 1.5 * Math.sqrt(sorted.length);
    DoubleStream.Builder places = DoubleStream.builder();
    for (int at = 0; at < shares.length; at++) {
      if (at == 0 || (shares[at] - shares[at - 1]) * sorted.length > reach) {
        places.add(shares[at] * sorted.length - reach);
      }
      if (at == shares.length - 1 || (shares[at + 1] - shares[at]) * sorted.length > reach) {
        places.add(shares[at] * sorted.length + reach);
      }
    }
    return places
        .build()
        .map(place -> sorted[(int) Math.max(0, Math.min(sorted.length - 1, place))])
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * The pairs of points with these ascending numbers among those whose slope lies between two cuts.
   * Each is two indexes in one long.
   */
  private long[] between(Cut from, Cut to, long[] numbers) {
    long[] place = new long[x.length];
    for (int at = 0; at < x.length; at++) {
      place[to.orderBelow[at]] = at;
    }
    long[] couples = new long[numbers.length];
    new Ordering(
            from.orderAbove.clone(),
            Arrays.stream(from.orderAbove).mapToLong(point -> place[point]).toArray(),
            new long[x.length])
        .sort(
            new Ordering.Watcher() {
              private int taken;

              @Override
              public void passed(long first, int[] points, int start, int count, int later) {
                for (; taken < numbers.length && numbers[taken] < first + count; taken++) {
                  couples[taken] =
                      ((long) points[start + (int) (numbers[taken] - first)] << Integer.SIZE)
                          | later;
                }
              }
            });
    return couples;
  }

  private long rise(long couple) {
    return y[(int) couple] - y[(int) (couple >> Integer.SIZE)];
  }

  private long run(long couple) {
    return x[(int) couple] - x[(int) (couple >> Integer.SIZE)];
  }

  private double slope(long couple) {
    return (double) rise(couple) / run(couple);
  }

  /**
   * The order with each group of tied points running from the greatest x to the least. Points of
   * one x keep their order.
   */
  private int[] turned(int[] order, IntPredicate tiedToPrevious) {
    int[] turned = new int[order.length];
    for (int from = 0, to = 1; from < order.length; from = to++) {
      while (to < order.length && tiedToPrevious.test(to)) {
        to++;
      }
      for (int start = from, end = from + 1; start < to; start = end++) {
        while (end < to && x[order[end]] == x[order[start]]) {
          end++;
        }
        System.arraycopy(order, start, turned, from + to - end, end - start);
      }
    }
    return turned;
  }

  private static long tiedPairs(int n, IntPredicate tiedToPrevious) {
    long pairs = 0;
    long earlier = 0;
    for (int at = 1; at < n; at++) {
      earlier = tiedToPrevious.test(at) ? earlier + 1 : 0;
      pairs += earlier;
    }
    return pairs;
  }

  /**
   * The least power of ten that makes every value whole, or else the greatest that keeps them
   * within fifteen digits.
   */
  private static double scale(Pairs pairs) {
    Supplier<DoubleStream> values =
        () ->
            IntStream.range(0, 2 * pairs.size())
                .mapToDouble(at -> at % 2 == 0 ? pairs.reference(at / 2) : pairs.test(at / 2));
    int most =
        (int)
            Math.min(
                MAX_DECIMALS,
                Math.floor(
                    Math.log10(MAX_WHOLE / values.get().map(Math::abs).max().orElseThrow())));
    return IntStream.range(0, most)
        .mapToDouble(decimals -> Math.pow(10, decimals))
        .filter(scale -> values.get().allMatch(value -> Math.rint(value * scale) / scale == value))
        .findFirst()
        .orElse(Math.pow(10, most));
  }

  private static int[] everyPoint(int n) {
    return IntStream.range(0, n).toArray();
  }
}
