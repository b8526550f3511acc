package concord.core.internal.clock;

import concord.api.DeviceTime;
import concord.core.internal.journal.ClockKind;
import concord.core.internal.journal.Decoded;
import concord.core.internal.support.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Learns a live device's clock from when its stamped messages arrived. */
public final class ClockFit implements Decoded {
  /** More than a clock that shows whole seconds can slip between two messages. */
  private static final double JUMP_SECONDS = 2;

  /** A clock that shows whole seconds repeats itself for less. */
  private static final double LONGEST_REPEAT_SECONDS = 1.5;

  /** A late message is a stall if the backlog is caught up within this time. */
  private static final double CATCH_UP_SECONDS = 30;

  /** An oscillator can be several per cent off, but not this much. */
  private static final double STEEPEST = 0.1;

  /** Messages that outrun the host's clock for longer than this are no backlog. */
  private static final double LONGEST_BACKLOG_SECONDS = 60;

  private static final double LEAST_SHARE_ON_A_STEEP_LINE = 0.95;

  private final List<ClockSegment> segments = new ArrayList<>();
  private final List<Reading> unbroken = new ArrayList<>();
  private ClockKind kind = ClockKind.NONE;
  private Duration zero = Duration.ZERO;

  private record Reading(double device, double arrival) {
    double delay() {
      return arrival - device;
    }

    boolean isChasedBy(Reading next) {
      return next.arrival - arrival < (next.device - device) / 2;
    }
  }

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    Duration sinceZero = ClockKind.sinceZero(time);
    if (!unbroken.isEmpty()
        && (ClockKind.of(time) != kind
            || Durations.seconds(sinceZero.minus(zero))
                < unbroken.get(unbroken.size() - 1).device())) {
      fitUnbroken();
    }
    if (unbroken.isEmpty()) {
      kind = ClockKind.of(time);
      zero = sinceZero;
    }
    unbroken.add(new Reading(Durations.seconds(sinceZero.minus(zero)), Durations.seconds(arrival)));
  }

  @Override
  public void interrupted(Duration arrival) {
    fitUnbroken();
  }

  /** One after another, these cover every reading. */
  public List<ClockSegment> segments() {
    fitUnbroken();
    return List.copyOf(segments);
  }

  private void fitUnbroken() {
    int from = 0;
    for (int at = 1; at <= unbroken.size(); at++) {
      int stopped = readingsWhileStopped(at);
      if (at == unbroken.size() || stopped > 0 || jumpsAt(at)) {
        segments.add(fit(unbroken.subList(from, at)));
        if (stopped > 0) {
          segments.add(ClockSegment.byArrival(stopped, unbroken.get(at).arrival()));
        }
        at += stopped;
        from = at;
      }
    }
    unbroken.clear();
  }

  /**
   * How many readings from here repeat the one before, if that goes on for too long. The last of
   * them is no evidence, since it may have been held up on the way.
   */
  private int readingsWhileStopped(int from) {
    Reading first = unbroken.get(from - 1);
    int to = from;
    while (to < unbroken.size() && unbroken.get(to).device() == first.device()) {
      to++;
    }
    return to > from && unbroken.get(to - 2).arrival() - first.arrival() > LONGEST_REPEAT_SECONDS
        ? to - from
        : 0;
  }

  /** Whether the clock was set, or stood still, between this reading and the one before. */
  private boolean jumpsAt(int at) {
    double step = unbroken.get(at).delay() - unbroken.get(at - 1).delay();
    if (Math.abs(step) <= JUMP_SECONDS) {
      return false;
    }
    // After a stall the delay returns to what it was, and the end of a backlog is no jump either.
    return Math.abs(leastDelay(at, 1) - leastDelay(at - 1, -1)) > JUMP_SECONDS;
  }

  private double leastDelay(int from, int direction) {
    double least = unbroken.get(from).delay();
    for (int at = from; at >= 0 && at < unbroken.size(); at += direction) {
      least = Math.min(least, unbroken.get(at).delay());
      if (Math.abs(unbroken.get(at).arrival() - unbroken.get(from).arrival()) > CATCH_UP_SECONDS) {
        break;
      }
    }
    return least;
  }

  private ClockSegment fit(List<Reading> readings) {
    double first = readings.get(0).device();
    List<Reading> fresh = fresh(readings);
    double[] seconds = fresh.stream().mapToDouble(reading -> reading.device() - first).toArray();
    double[] delays = fresh.stream().mapToDouble(reading -> reading.delay() + first).toArray();
    DelayLine fitted = DelayLine.under(seconds, delays);
    DelayLine line = isCredible(fitted, seconds, delays) ? fitted : DelayLine.level(delays);
    double drift = Math.abs(line.slope());
    double gained = drift * seconds[seconds.length - 1];
    return new ClockSegment(
        kind,
        readings.size(),
        zero.plus(Durations.ofSeconds(first)),
        line.intercept(),
        line.slope(),
        drift > ClockSegment.MOST_DRIFT && gained > JUMP_SECONDS);
  }

  /** Those that the next stamp did not follow at once, as it does within a batch or a backlog. */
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

  /**
   * A steep line is mostly a backlog that grows or shrinks, and then fits only a part. But a
   * counter may halt in sleep, or be made from a rate that the device does not keep, from start to
   * end.
   */
  private boolean isCredible(DelayLine line, double[] seconds, double[] delays) {
    if (Math.abs(line.slope()) <= STEEPEST) {
      return true;
    }
    double lasted = (seconds[seconds.length - 1] - seconds[0]) * (1 + line.slope());
    boolean mayBeDraining =
        line.slope() < 0 && (line.slope() < -0.5 || lasted <= LONGEST_BACKLOG_SECONDS);
    long near =
        DoubleStream.of(line.residuals(seconds, delays))
            .filter(residual -> Math.abs(residual) <= JUMP_SECONDS)
            .count();
    return (kind == ClockKind.COUNTER || kind == ClockKind.ELAPSED)
        && !mayBeDraining
        && near >= LEAST_SHARE_ON_A_STEEP_LINE * seconds.length;
  }
}
