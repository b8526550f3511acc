package concord.spo2.internal;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The beats in a window of inflow: when they come, how alike they are, and how sure their count is.
 * Times are in samples.
 */
final class Rhythm {
  /** An interval that is further than this share from the usual one is uneven. */
  private static final double MAX_DEVIATION = 0.3;

  /** An interval may hide a beat once it is this many usual ones long. */
  private static final double HIDES_A_BEAT = 1.5;

  private static final int MIN_BEATS = 3;

  /**
   * A beat's shape is compared from this long before its upstroke to the next after it, if the
   * beats leave room.
   */
  private static final int SHAPE_BEFORE = Trace.samples(0.24);

  private static final int SHAPE_AFTER = Trace.samples(0.44);

  private final double[] slopes;
  private final Upstrokes upstrokes;
  private final int[] beats;
  private final int[] possibleBeats;
  private final int[] sureBeats;
  private final double usualInterval;
  private final double[] likenesses;
  private final double meanLikeness;
  private final double[] intervals;

  Rhythm(double[] slopes, Upstrokes.Limits limits) {
    this.slopes = slopes;
    this.upstrokes = new Upstrokes(slopes);
    this.beats = upstrokes.beats(limits);
    this.possibleBeats = upstrokes.beats(limits.lenient());
    this.sureBeats = upstrokes.beats(limits.strict());
    this.intervals = new double[Math.max(0, beats.length - 1)];
    Arrays.setAll(intervals, at -> beats[at + 1] - beats[at]);
    this.usualInterval = Series.median(intervals);
    this.likenesses = compareShapes();
    this.meanLikeness = DoubleStream.of(likenesses).filter(Double::isFinite).average().orElse(0);
  }

  int count() {
    return beats.length;
  }

  double place(int beat) {
    return upstrokes.exactly(beats[beat]);
  }

  /** The median; NaN with fewer than two beats. */
  double usualInterval() {
    return usualInterval;
  }

  /** NaN with too few beats. */
  double perMinute() {
    return perMinute(beats);
  }

  /**
   * The correlation of a beat's shape with that of the others; NaN where the window cuts it off.
   */
  double likeness(int beat) {
    return likenesses[beat];
  }

  /** The mean over the beats, or 0 if they cannot be compared. */
  double likeness() {
    return meanLikeness;
  }

  /**
   * Well above 0 for quick rises and slow falls, as a heart makes them. Noise and sway are
   * symmetric.
   */
  double skew() {
    return Series.skew(slopes);
  }

  boolean isEven() {
    return DoubleStream.of(intervals).allMatch(this::isUsual);
  }

  boolean isUsual(double interval) {
    return Math.abs(interval - usualInterval) <= MAX_DEVIATION * usualInterval;
  }

  /**
   * Whether a borderline peak or a pause leaves it open that two places are those of one beat and
   * the next.
   */
  boolean isDoubtfulBetween(double from, double to) {
    Predicate<int[]> differs =
        some -> IntStream.of(some).filter(beat -> beat > from - 1 && beat < to + 1).count() != 2;
    return hiddenIn(to - from) > 0 || differs.test(possibleBeats) || differs.test(sureBeats);
  }

  /**
   * By how much the rate would differ if borderline peaks were judged otherwise, or if the pauses
   * hid beats.
   */
  double uncertaintyPerMinute() {
    double rate = perMinute();
    // A pause at an end of the window is at least as long as what is seen of it.
    double hidden =
        DoubleStream.concat(
                DoubleStream.of(intervals),
                DoubleStream.of(beats[0], slopes.length - beats[beats.length - 1]))
            .map(this::hiddenIn)
            .sum();
    return DoubleStream.of(
            perMinute(possibleBeats) - rate,
            perMinute(sureBeats) - rate,
            rate * hidden / (beats.length - 1))
        .map(change -> Double.isNaN(change) ? rate : Math.abs(change))
        .max()
        .orElseThrow();
  }

  /**
   * The steepest rise between two beats, as a share of theirs. It is taken from the mean beat, in
   * which noise is weaker.
   */
  double riseBetweenBeats(double[] inflow) {
    double[] mean = new double[(int) usualInterval];
    for (int beat : beats) {
      for (int at = 0; beat + mean.length <= inflow.length && at < mean.length; at++) {
        mean[at] += inflow[beat + at];
      }
    }

    return IntStream.range(0, mean.length)
        .filter(at -> upstrokes.isOutOfReach(at, mean.length))
        .mapToDouble(at -> mean[at] / mean[0])
        .max()
        .orElse(0);
  }

  private double hiddenIn(double interval) {
    return Math.max(0, Math.floor(interval / usualInterval - HIDES_A_BEAT) + 1);
  }

  private double perMinute(int[] some) {
    return some.length < MIN_BEATS
        ? Double.NaN
        : 60.0
            * Trace.RATE_HZ
            * (some.length - 1)
            / (upstrokes.exactly(some[some.length - 1]) - upstrokes.exactly(some[0]));
  }

  private double[] compareShapes() {
    int before = (int) Math.min(SHAPE_BEFORE, 0.3 * usualInterval);
    int after = (int) Math.min(SHAPE_AFTER, 0.7 * usualInterval);
    double[][] shapes = new double[beats.length][];
    double[] sum = new double[before + after];
    for (int beat = 0; beat < beats.length; beat++) {
      boolean whole = beats[beat] >= before && beats[beat] + after <= slopes.length;
      shapes[beat] =
          whole
              ? Series.standardised(
                  Arrays.copyOfRange(slopes, beats[beat] - before, beats[beat] + after))
              : new double[0];
      for (int at = 0; at < shapes[beat].length; at++) {
        sum[at] += shapes[beat][at];
      }
    }
    double power = Series.dot(sum, sum);
    // Each shape has a length of 1, which makes it easy to take out of the sum.
    return Stream.of(shapes)
        .mapToDouble(shape -> shape.length == 0 ? Double.NaN : Series.dot(shape, sum))
        .map(withSum -> (withSum - 1) / Math.sqrt(power - 2 * withSum + 1))
        .toArray();
  }
}
