package concord.spo2.internal;

import concord.api.Quality;
import concord.api.Sample;
import concord.testkit.Transcript;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** How pulse values and beats compare with an independent truth, summed over recordings. */
record PulseScore(
    int seconds, int good, int farOff, int trueBeats, int foundBeats, int matchedBeats) {
  static final PulseScore NONE = new PulseScore(0, 0, 0, 0, 0, 0);

  private static final double FAR_PER_MINUTE = 10;
  private static final double MATCH_SECONDS = 0.15;

  /** {@code truth} gives the rate around a time, or NaN where it is not known. */
  static PulseScore ofPulse(Transcript decoded, int length, DoubleUnaryOperator truth) {
    List<Sample> good =
        decoded.samples("pulse").stream()
            .filter(
                pulse ->
                    pulse.quality() == Quality.GOOD
                        && !Double.isNaN(truth.applyAsDouble(seconds(pulse))))
            .toList();
    return new PulseScore(
        (int)
            IntStream.range(0, length)
                .filter(second -> !Double.isNaN(truth.applyAsDouble(second)))
                .count(),
        good.size(),
        (int)
            good.stream()
                .filter(
                    pulse ->
                        Math.abs(pulse.value() - truth.applyAsDouble(seconds(pulse)))
                            > FAR_PER_MINUTE)
                .count(),
        0,
        0,
        0);
  }

  /** The beats at both ends of each good interval, after the one lag that matches most. */
  static PulseScore ofBeats(Transcript decoded, double[] truth) {
    TreeSet<Double> found =
        new TreeSet<>(
            (one, other) -> Math.abs(one - other) < 0.01 ? 0 : Double.compare(one, other));
    decoded.samples("ibi").stream()
        .filter(interval -> interval.quality() == Quality.GOOD)
        .forEach(
            interval ->
                found.addAll(
                    List.of(
                        seconds(interval) - interval.value() / 2000,
                        seconds(interval) + interval.value() / 2000)));
    double[] beats = found.stream().mapToDouble(Double::doubleValue).toArray();
    return new PulseScore(
        0,
        0,
        0,
        truth.length,
        beats.length,
        IntStream.rangeClosed(-25, 50)
            .map(lag -> matches(beats, truth, lag / 50.0))
            .max()
            .orElseThrow());
  }

  /** The rate of the beats in the 8 s around a time; NaN unless all of them are confirmed. */
  static double rateAround(double seconds, double[] beats, IntPredicate confirmed) {
    int[] near =
        IntStream.range(0, beats.length)
            .filter(beat -> Math.abs(beats[beat] - seconds) <= 4)
            .toArray();
    return near.length < 2 || !IntStream.of(near).allMatch(confirmed)
        ? Double.NaN
        : 60.0 * (near.length - 1) / (beats[near[near.length - 1]] - beats[near[0]]);
  }

  PulseScore plus(PulseScore other) {
    return new PulseScore(
        seconds + other.seconds,
        good + other.good,
        farOff + other.farOff,
        trueBeats + other.trueBeats,
        foundBeats + other.foundBeats,
        matchedBeats + other.matchedBeats);
  }

  double goodPercent() {
    return 100.0 * good / seconds;
  }

  double farOffPercent() {
    return 100.0 * farOff / good;
  }

  double beatF1() {
    return 200.0 * matchedBeats / (trueBeats + foundBeats);
  }

  @Override
  public String toString() {
    return "good in %.1f %% of %d s, of which %.2f %% are far off; beat F1 %.1f"
        .formatted(goodPercent(), seconds, farOffPercent(), beatF1());
  }

  private static int matches(double[] found, double[] truth, double lag) {
    int matches = 0;
    for (int mine = 0, theirs = 0; mine < found.length && theirs < truth.length; ) {
      double late = found[mine] - lag - truth[theirs];
      matches += Math.abs(late) <= MATCH_SECONDS ? 1 : 0;
      mine += late <= MATCH_SECONDS ? 1 : 0;
      theirs += late >= -MATCH_SECONDS ? 1 : 0;
    }
    return matches;
  }

  private static double seconds(Sample sample) {
    return sample.time().sinceZero().toMillis() / 1000.0;
  }
}
