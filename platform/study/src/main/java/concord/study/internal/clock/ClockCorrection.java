package concord.study.internal.clock;

import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What is known of a wrong clock: with one point its offset, and with more its drift too. */
public record ClockCorrection(List<Sync> points) {
  public static final ClockCorrection NONE = new ClockCorrection(List.of());

  /** More than any crystal or oscillator drifts. */
  public static final double MAX_DRIFT = 0.05;

  /** The device showed one time when it was really another. */
  public record Sync(Instant shown, Instant actual) {}

  /** Actual seconds gained for each second shown, by least squares. */
  public double drift() {
    double[] shown = points.stream().mapToDouble(point -> sinceFirst(point.shown())).toArray();
    double middle = Arrays.stream(shown).average().orElse(0);
    double spread =
        Arrays.stream(shown).map(seconds -> (seconds - middle) * (seconds - middle)).sum();
    return spread == 0
        ? 0
        : IntStream.range(0, shown.length)
                .mapToDouble(at -> (shown[at] - middle) * offset(points.get(at)))
                .sum()
            / spread;
  }

  /**
   * The correction as a straight line: a time moves by {@code offsetSeconds}, plus {@code drift}
   * for each second since {@code origin}.
   */
  public record Line(Instant origin, double offsetSeconds, double drift) {
    public static final Line NONE = new Line(Instant.EPOCH, 0, 0);

    /** Turns a time as the device showed it into the actual one. */
    public Instant apply(Instant shown) {
      double sinceOrigin = (Durations.epochMicros(shown) - Durations.epochMicros(origin)) / 1e6;
      return shown.plus(Durations.ofSeconds(offsetSeconds + drift * sinceOrigin));
    }
  }

  /** The least-squares line through the points. */
  public Line line() {
    if (points.isEmpty()) {
      return Line.NONE;
    }
    double drift = drift();
    double atFirst =
        points.stream()
            .mapToDouble(point -> offset(point) - drift * sinceFirst(point.shown()))
            .average()
            .orElseThrow();
    return new Line(points.get(0).shown(), atFirst, drift);
  }

  /** With every time that much later. {@code anchor} serves as the point, if there is none yet. */
  public ClockCorrection movedBy(Duration shift, Instant anchor) {
    List<Sync> known = points.isEmpty() ? List.of(new Sync(anchor, anchor)) : points;
    return new ClockCorrection(
        known.stream().map(point -> new Sync(point.shown(), point.actual().plus(shift))).toList());
  }

  /** The most by which the line misses one of the points. */
  public Duration misfit() {
    Line line = line();
    return points.stream()
        .map(point -> Duration.between(line.apply(point.shown()), point.actual()).abs())
        .max(Comparator.naturalOrder())
        .orElse(Duration.ZERO);
  }

  /** How far it moves a time, and any drift, in words. */
  public String describe(Instant at) {
    return Format.digits(Durations.seconds(Duration.between(at, line().apply(at))), 9)
        + " s"
        + (points.size() < 2
            ? ""
            : " at the start, with a drift of " + Format.digits(drift() * 1e6, 4) + " ppm");
  }

  private double sinceFirst(Instant time) {
    return Durations.seconds(Duration.between(points.get(0).shown(), time));
  }

  private static double offset(Sync point) {
    return Durations.seconds(Duration.between(point.shown(), point.actual()));
  }
}
