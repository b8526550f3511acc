package concord.agreement;

import static concord.agreement.Quantiles.Z;
import static concord.agreement.Quantiles.square;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The line whose slope is the shifted median of the slopes between all pairs of points (Passing and
 * Bablok, 1983). Values are taken as the decimals that they were written as, so ties are exact. The
 * interval has the ranks that the R package mcr uses.
 *
 * @param slopeCi null if there are too few pairs, or too many with one reference value, to bound it
 * @param linearityP the chance that points above and below the line would cluster as much along it,
 *     if it were straight; null if all lie on one side
 */
public record PassingBablok(
    double intercept,
    double slope,
    @Nullable Interval interceptCi,
    @Nullable Interval slopeCi,
    @Nullable Double linearityP) {
  /**
   * Needs three pairs that rise together, or throws {@link NotComputableException}. Takes O(n log
   * n) time on average.
   */
  public static PassingBablok of(Pairs pairs) {
    NotComputableException.unless(
        Moments.of(pairs).varying().xy() > 0, "the methods do not rise together");
    Slopes slopes = new Slopes(pairs);
    Slopes.Cut minusOne = slopes.cut(-1, 1);
    long count = slopes.finite() + slopes.vertical() - minusOne.equal();
    double n = pairs.size();
    long margin = Math.round(Z * Math.sqrt(n * (n - 1) * (2 * n + 5) / 18));
    // Twice each rank, as a rank may fall between two slopes.
    long[] doubled = {count + 1, count + 1 - margin, count + 1 + margin};
    long[] ranks =
        LongStream.of(doubled)
            .flatMap(twice -> LongStream.of(Math.floorDiv(twice, 2), Math.floorDiv(twice + 1, 2)))
            .map(rank -> rank + minusOne.below() + (rank > 0 ? minusOne.equal() : 0))
            .toArray();
    Map<Long, Double> ranked =
        slopes.select(
            LongStream.of(ranks)
                .filter(rank -> rank >= 1 && rank <= slopes.finite())
                .sorted()
                .distinct()
                .toArray());
    double[] found =
        IntStream.range(0, doubled.length)
            .mapToDouble(
                at ->
                    (ranked.getOrDefault(ranks[2 * at], Double.NaN)
                            + ranked.getOrDefault(ranks[2 * at + 1], Double.NaN))
                        / 2)
            .toArray();
    NotComputableException.unless(
        Double.isFinite(found[0]), "too many pairs share one reference value to give a slope");
    double intercept = intercept(pairs, found[0]);
    Double linearity = linearity(pairs, intercept, found[0]);
    if (Double.isNaN(found[1] + found[2])) {
      return new PassingBablok(intercept, found[0], null, null, linearity);
    }
    double first = intercept(pairs, found[2]);
    double second = intercept(pairs, found[1]);
    return new PassingBablok(
        intercept,
        found[0],
        new Interval(Math.min(first, second), Math.max(first, second)),
        new Interval(found[1], found[2]),
        linearity);
  }

  private static double intercept(Pairs pairs, double slope) {
    double[] offsets =
        IntStream.range(0, pairs.size())
            .mapToDouble(pair -> pairs.test(pair) - slope * pairs.reference(pair))
            .toArray();
    Arrays.sort(offsets);
    return (offsets[(offsets.length - 1) / 2] + offsets[offsets.length / 2]) / 2;
  }

  /**
   * The cusum test, which is Kolmogorov and Smirnov's on where along the line the two sides' points
   * lie.
   */
  private static @Nullable Double linearity(Pairs pairs, double intercept, double slope) {
    double[] above = along(pairs, intercept, slope, 1);
    double[] below = along(pairs, intercept, slope, -1);
    if (above.length == 0 || below.length == 0) {
      return null;
    }
    double widest = 0;
    for (int up = 0, down = 0; up < above.length && down < below.length; ) {
      double position = Math.min(above[up], below[down]);
      while (up < above.length && above[up] == position) {
        up++;
      }
      while (down < below.length && below[down] == position) {
        down++;
      }
      widest =
          Math.max(widest, Math.abs((double) up / above.length - (double) down / below.length));
    }
    double scaled = square(widest) * above.length * below.length / (above.length + below.length);
    return scaled < 0.05
        ? 1
        : Math.min(
            1,
            2
                * IntStream.rangeClosed(1, 30)
                    .mapToDouble(
                        term -> (term % 2 == 1 ? 1 : -1) * Math.exp(-2.0 * term * term * scaled))
                    .sum());
  }

  private static double[] along(Pairs pairs, double intercept, double slope, int side) {
    double[] positions =
        IntStream.range(0, pairs.size())
            .filter(
                pair ->
                    side * (pairs.test(pair) - intercept - slope * pairs.reference(pair))
                        > 1e-12 * Math.abs(pairs.test(pair)))
            .mapToDouble(pair -> pairs.reference(pair) + slope * pairs.test(pair))
            .toArray();
    Arrays.sort(positions);
    return positions;
  }
}
