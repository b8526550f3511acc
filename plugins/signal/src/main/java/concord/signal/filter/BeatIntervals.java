package concord.signal.filter;

import concord.api.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The latest regular beat intervals, and their variability. A sensor and its reference share this
 * one definition.
 */
public final class BeatIntervals {
  public static final Setting<Integer> SPAN_SECONDS =
      Setting.integer("hrv_s", 20, 3600, "The length in seconds of the window for SDNN and RMSSD")
          .byDefault("60");

  /** How often to ask for the variability. */
  public static final int EVERY_SECONDS = 10;

  /** Of the span: with less there is no result, and below the second a partial one. */
  private static final double MIN_COVER = 0.5;

  private static final double FULL_COVER = 0.8;

  private final int spanSeconds;
  private final List<Interval> intervals = new ArrayList<>();

  private record Interval(double from, double to, boolean isDoubtful) {
    double millis() {
      return 1000 * (to - from);
    }
  }

  /**
   * SDNN and RMSSD in milliseconds.
   *
   * @param span the time before the moment asked for that they sum up
   * @param isPartial whether much of the full span had no regular beats
   * @param doubtfulShare of the intervals, from 0 to 1
   */
  public record Variability(
      double sdnn, double rmssd, Duration span, boolean isPartial, double doubtfulShare) {}

  public BeatIntervals(int spanSeconds) {
    this.spanSeconds = spanSeconds;
  }

  /** Times are in seconds since the beats began. */
  public void add(double fromSeconds, double toSeconds, boolean isDoubtful) {
    intervals.add(new Interval(fromSeconds, toSeconds, isDoubtful));
  }

  /** That of the span which ends at this second. Earlier intervals are forgotten. */
  public Optional<Variability> until(long second) {
    intervals.removeIf(interval -> interval.from() < second - spanSeconds);
    double total = intervals.stream().mapToDouble(Interval::millis).sum();
    if (total / 1000 < MIN_COVER * spanSeconds) {
      return Optional.empty();
    }
    double mean = total / intervals.size();
    double deviations = 0;
    double changes = 0;
    int neighbours = 0;
    for (int at = 0; at < intervals.size(); at++) {
      Interval interval = intervals.get(at);
      deviations += Math.pow(interval.millis() - mean, 2);
      // Only neighbours count: across a dropped beat the difference would be one of another kind.
      if (at > 0 && interval.from() - intervals.get(at - 1).to() < 1e-6) {
        changes += Math.pow(interval.millis() - intervals.get(at - 1).millis(), 2);
        neighbours++;
      }
    }
    return Optional.of(
        new Variability(
            Math.sqrt(deviations / (intervals.size() - 1)),
            Math.sqrt(changes / neighbours),
            Duration.ofSeconds(Math.min(second, spanSeconds)),
            total / 1000 < FULL_COVER * spanSeconds,
            (double) intervals.stream().filter(Interval::isDoubtful).count() / intervals.size()));
  }
}
