package concord.analysis.internal.pairing;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.common.internal.text.Durations;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds clocks that are minutes or whole hours apart, by sliding coarse means of the two tracks
 * past each other.
 */
public final class OffsetFinder {
  private static final long MIN_STEP_MICROS = 5_000_000;
  private static final int MAX_CELLS = 1000;
  private static final int MIN_OVERLAP_CELLS = 20;
  private static final double MIN_CORRELATION = 0.8;

  /** Any two slopes correlate, but their changes from moment to moment do not. */
  private static final double MIN_CORRELATION_OF_CHANGES = 0.6;

  /** A search cannot tell a lag that lies this near to its end. */
  private static final double NEAR_THE_EDGE = 0.75;

  private static final int CELLS_OF_A_CHANGE = 6;
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Duration NEAR_AN_HOUR = Duration.ofMinutes(5);
  private static final Duration FURTHEST = Duration.ofHours(27);

  private OffsetFinder() {}

  private record Match(int shift, int cells, double r) {
    /** A short overlap correlates well by chance, and so counts for less. */
    double score() {
      double strength = Math.min(0.999, r);
      return Math.log((1 + strength) / (1 - strength)) * Math.sqrt(cells);
    }
  }

  /**
   * A lag beyond {@code longest} at which the two agree far better than at any within it.
   *
   * @param near what {@link LagFinder} found within that reach
   */
  public static Optional<LagEstimate.Found> beyond(
      Track tests, Track references, Duration longest, boolean sameUnit, LagEstimate near) {
    if (tests.points().size() < MIN_OVERLAP_CELLS
        || references.points().size() < MIN_OVERLAP_CELLS) {
      return Optional.empty();
    }
    long step =
        LongStream.of(
                MIN_STEP_MICROS,
                tests.usualStepMicros(),
                references.usualStepMicros(),
                Math.max(span(tests), span(references)) / MAX_CELLS)
            .max()
            .orElseThrow();
    return coarse(tests, references, step, sameUnit)
        .flatMap(
            offset ->
                LagFinder.between(
                        tests.earlierBy(Durations.micros(offset)),
                        references,
                        Duration.ofSeconds(Math.max(120, 4 * step / 1_000_000)),
                        sameUnit)
                    .found()
                    .map(fine -> fine.plus(offset.toSeconds())))
        .filter(
            far ->
                Math.abs(far.seconds())
                    > (near.found().isPresent() ? 1 : NEAR_THE_EDGE) * longest.toSeconds())
        .filter(
            far ->
                near.found()
                    .map(
                        within ->
                            unexplained(far.correlation()) < unexplained(within.correlation()) / 2)
                    .orElse(true));
  }

  private static Optional<Duration> coarse(
      Track tests, Track references, long step, boolean sameUnit) {
    double[] test = means(tests, step);
    double[] reference = means(references, step);
    long apart = tests.points().get(0).timeMicros() - references.points().get(0).timeMicros();
    IntFunction<Duration> offset =
        shift -> Duration.ofSeconds(Math.round((apart - shift * step) / 1e6));
    long least = Math.max(MIN_OVERLAP_CELLS, Math.min(filled(test), filled(reference)) / 2);
    return IntStream.range(1 - test.length, reference.length)
        .filter(
            shift ->
                Math.min(test.length, reference.length - shift) - Math.max(0, -shift) >= least
                    && isLikely(offset.apply(shift)))
        .mapToObj(shift -> match(test, reference, shift, sameUnit))
        .filter(match -> match.cells() >= least && match.r() >= MIN_CORRELATION)
        .max(Comparator.comparingDouble(Match::score))
        .filter(
            best ->
                match(changes(test), changes(reference), best.shift(), sameUnit).r()
                    >= MIN_CORRELATION_OF_CHANGES)
        .map(best -> offset.apply(best.shift()));
  }

  /** A clock is set some minutes wrong, or in another zone. */
  private static boolean isLikely(Duration offset) {
    Duration size = offset.abs();
    return size.compareTo(HOUR) < 0
        || (size.compareTo(FURTHEST) < 0
            && size.minusHours(size.plusMinutes(30).toHours()).abs().compareTo(NEAR_AN_HOUR) < 0);
  }

  /** A raw signal may fall as the gas rises. */
  private static Match match(double[] test, double[] reference, int shift, boolean sameUnit) {
    RunningCorrelation pairs = new RunningCorrelation();
    for (int at = Math.max(0, -shift); at < test.length && at + shift < reference.length; at++) {
      pairs.add(reference[at + shift], test[at]);
    }
    return new Match(shift, pairs.count(), sameUnit ? pairs.r() : Math.abs(pairs.r()));
  }

  /** From the track's first value, with NaN for a cell that has none. */
  private static double[] means(Track track, long step) {
    Point first = track.points().get(0);
    double[] sums = new double[(int) (span(track) / step) + 1];
    int[] counts = new int[sums.length];
    for (Point point : track.points()) {
      int cell = (int) ((point.timeMicros() - first.timeMicros()) / step);
      sums[cell] += point.value() - first.value();
      counts[cell]++;
    }
    return IntStream.range(0, sums.length).mapToDouble(cell -> sums[cell] / counts[cell]).toArray();
  }

  private static double[] changes(double[] means) {
    return IntStream.range(CELLS_OF_A_CHANGE, means.length)
        .mapToDouble(cell -> means[cell] - means[cell - CELLS_OF_A_CHANGE])
        .toArray();
  }

  private static long filled(double[] means) {
    return Arrays.stream(means).filter(Double::isFinite).count();
  }

  private static long span(Track track) {
    return track.points().get(track.points().size() - 1).timeMicros()
        - track.points().get(0).timeMicros();
  }

  private static double unexplained(double correlation) {
    return 1 - correlation * correlation;
  }
}
