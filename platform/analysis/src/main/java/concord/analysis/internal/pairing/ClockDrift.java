package concord.analysis.internal.pairing;

import concord.analysis.internal.series.Track;
import concord.common.internal.text.Durations;
import java.time.Duration;
import java.util.Optional;

/**
 * A lag that grows or shrinks evenly through a recording, as when one clock runs fast.
 *
 * @param firstMicros the test's first time, and {@code lastMicros} its last
 * @param firstSeconds the lag at the first, and {@code lastSeconds} at the last
 */
public record ClockDrift(
    long firstMicros, long lastMicros, double firstSeconds, double lastSeconds) {
  private static final int PARTS = 8;
  private static final int MIN_PARTS = 6;
  private static final Duration REACH = Duration.ofMinutes(1);

  /** Less is lost in a pairing's tolerance. */
  private static final double MIN_SECONDS = 2;

  /** The body's own delay changes too, but not along so straight a line. */
  private static final double MIN_CORRELATION = 0.975;

  /**
   * Finds the lag in each eighth of the recording, and the line through those if they lie on one.
   */
  public static Optional<ClockDrift> in(
      Track tests, Track references, LagEstimate.Found overall, boolean sameUnit) {
    long first = tests.points().get(0).timeMicros();
    long last = tests.points().get(tests.points().size() - 1).timeMicros();
    long shift = Math.round(overall.seconds()) * 1_000_000;
    long margin = 2 * Durations.micros(REACH);
    RunningCorrelation line = new RunningCorrelation();
    for (int part = 0; part < PARTS; part++) {
      long from = first + (last - first) * part / PARTS;
      long to = first + (last - first) * (part + 1) / PARTS;
      LagEstimate lag =
          LagFinder.between(
              tests.part(from, to).earlierBy(shift),
              references.part(from - shift - margin, to - shift + margin),
              REACH,
              sameUnit);
      line.add(
          (part + 0.5) / PARTS, lag.found().map(LagEstimate.Found::seconds).orElse(Double.NaN));
    }
    double atFirst = shift / 1e6 + line.intercept();
    return line.count() >= MIN_PARTS
            && Math.abs(line.r()) >= MIN_CORRELATION
            && Math.abs(line.slope()) >= MIN_SECONDS
        ? Optional.of(new ClockDrift(first, last, atFirst, atFirst + line.slope()))
        : Optional.empty();
  }

  public double middleSeconds() {
    return Math.rint(5 * (firstSeconds + lastSeconds)) / 10;
  }

  /** Positive when the test's clock gains. */
  public double partsPerMillion() {
    return (lastSeconds - firstSeconds) * 1e12 / (lastMicros - firstMicros);
  }

  /** The test's points, each moved back by the lag at its time. */
  public Track removedFrom(Track tests) {
    return tests.map(
        point ->
            point.at(
                point.timeMicros()
                    - Math.round(
                        firstSeconds * 1e6
                            + (point.timeMicros() - firstMicros) * partsPerMillion() / 1e6)));
  }
}
