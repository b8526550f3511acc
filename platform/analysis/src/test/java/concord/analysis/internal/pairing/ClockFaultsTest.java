package concord.analysis.internal.pairing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClockFaultsTest {
  private static final Duration REACH = Duration.ofMinutes(2);

  @ParameterizedTest
  @ValueSource(ints = {200, -125, 1500, 3600, -7165, 13 * 3600 + 200})
  void findsClocksThatAreMinutesOrWholeHoursApart(int seconds) {
    assertThat(offset(sensor(1, time -> time + seconds), monitor(1)))
        .get()
        .satisfies(found -> assertThat(found.seconds()).isCloseTo(seconds, within(1.5)));
  }

  @Test
  void findsNoOffsetWhereTheClocksAgreeOrTheCoursesDiffer() {
    for (int seed = 1; seed <= 10; seed++) {
      assertThat(offset(sensor(seed, time -> time + 15), monitor(seed))).isEmpty();
      assertThat(offset(sensor(seed, time -> time), monitor(seed + 100))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {5000, -2000})
  void findsAndRemovesADrift(double ppm) {
    Track tests = sensor(2, time -> 10 + time * (1 + ppm / 1e6));
    ClockDrift drift = drift(tests, monitor(2)).orElseThrow();

    assertThat(drift.partsPerMillion()).isCloseTo(ppm, within(400.0));
    assertThat(drift.removedFrom(tests).points().get(1750).timeMicros() / 1e6)
        .isCloseTo(3500, within(1.0));
  }

  @Test
  void aSteadyLagIsNoDrift() {
    for (int seed = 1; seed <= 10; seed++) {
      assertThat(drift(sensor(seed, time -> time + 15), monitor(seed))).isEmpty();
    }
  }

  private static Optional<LagEstimate.Found> offset(Track tests, Track references) {
    return OffsetFinder.beyond(
        tests, references, REACH, true, LagFinder.between(tests, references, REACH, true));
  }

  private static Optional<ClockDrift> drift(Track tests, Track references) {
    return ClockDrift.in(
        tests,
        references,
        LagFinder.between(tests, references, REACH, true).found().orElseThrow(),
        true);
  }

  private static Track monitor(long seed) {
    double[] truth = course(seed);
    return new Track(
        IntStream.range(0, truth.length)
            .mapToObj(second -> new Point(second, second * 1_000_000L, truth[second], Quality.GOOD))
            .toList());
  }

  /** A noisy value every 2 s, by a clock that shows the true second as the function says. */
  private static Track sensor(long seed, DoubleUnaryOperator clock) {
    double[] truth = course(seed);
    Random noise = new Random(-seed);
    return new Track(
        IntStream.range(0, truth.length / 2)
            .mapToObj(
                at ->
                    new Point(
                        at,
                        Math.round(clock.applyAsDouble(2 * at) * 1e6),
                        truth[2 * at] + 0.3 * noise.nextGaussian(),
                        Quality.GOOD))
            .toList());
  }

  /** An hour of a saturation that wanders. */
  private static double[] course(long seed) {
    Random random = new Random(seed);
    double[] values = new double[3600];
    double speed = 0;
    for (int second = 1; second < values.length; second++) {
      speed = 0.95 * speed + 0.04 * random.nextGaussian();
      values[second] = 0.995 * values[second - 1] + speed;
    }
    return Arrays.stream(values).map(value -> 88 + value).toArray();
  }
}
