package concord.analysis.internal.timing;

import concord.common.internal.text.Durations;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.journal.ClockKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Fits the line of one stretch in which a clock did not jump. */
final class SegmentFit {
  /** More than a clock that shows whole seconds can slip between two messages. */
  static final double SLIP_SECONDS = 2;

  /** An oscillator can be several per cent off, but not this much. */
  private static final double STEEPEST = 0.1;

  /** Messages that outrun the host's clock for longer than this are taken for no backlog. */
  private static final double MAX_BACKLOG_SECONDS = 60;

  /** The slope of messages that come twice as fast as they were stamped. */
  private static final double SURE_BACKLOG = -0.5;

  private static final double MIN_SHARE_ON_A_STEEP_LINE = 0.95;

  private final ClockKind kind;
  private final double[] seconds;
  private final double[] delays;

  private SegmentFit(ClockKind kind, double first, List<Reading> fresh) {
    this.kind = kind;
    this.seconds = fresh.stream().mapToDouble(reading -> reading.device() - first).toArray();
    this.delays = fresh.stream().mapToDouble(reading -> reading.delay() + first).toArray();
  }

  /** The readings count from {@code zero} on the device's clock. */
  static ClockSegment of(ClockKind kind, Duration zero, List<Reading> readings) {
    double first = readings.get(0).device();
    DelayLine line = new SegmentFit(kind, first, fresh(readings)).line();
    double drift = Math.abs(line.slope());
    double gained = drift * (readings.get(readings.size() - 1).device() - first);
    return new ClockSegment(
        kind,
        readings.size(),
        zero.plus(Durations.ofSeconds(first)),
        line.intercept(),
        line.slope(),
        drift > ClockCorrection.MAX_DRIFT && gained > SLIP_SECONDS);
  }

  /** Those that the next stamp did not chase. */
  private static List<Reading> fresh(List<Reading> readings) {
    List<Reading> fresh = new ArrayList<>();
    int later = 0;
    for (Reading reading : readings) {
      while (later < readings.size() && readings.get(later).device() <= reading.device()) {
        later++;
      }
      if (later == readings.size() || !reading.isChasedBy(readings.get(later))) {
        fresh.add(reading);
      }
    }
    return fresh;
  }

  private DelayLine line() {
    DelayLine fitted = DelayLine.under(seconds, delays);
    return Math.abs(fitted.slope()) <= STEEPEST || isAnotherPace(fitted)
        ? fitted
        : DelayLine.level(delays);
  }

  /**
   * A steep line is mostly a backlog that grows or drains, and then fits only a part. But a counter
   * that halts in sleep, or is made from a rate that the device does not keep, fits throughout.
   */
  private boolean isAnotherPace(DelayLine line) {
    double lasted = (seconds[seconds.length - 1] - seconds[0]) * (1 + line.slope());
    boolean mayBeDraining =
        line.slope() < SURE_BACKLOG || (line.slope() < 0 && lasted <= MAX_BACKLOG_SECONDS);
    long near =
        DoubleStream.of(line.residuals(seconds, delays))
            .filter(residual -> Math.abs(residual) <= SLIP_SECONDS)
            .count();
    return (kind == ClockKind.COUNTER || kind == ClockKind.ELAPSED)
        && !mayBeDraining
        && near >= MIN_SHARE_ON_A_STEEP_LINE * seconds.length;
  }
}
