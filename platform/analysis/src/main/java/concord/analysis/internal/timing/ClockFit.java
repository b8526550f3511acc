package concord.analysis.internal.timing;

import concord.api.DeviceTime;
import concord.common.internal.text.Durations;
import concord.study.internal.journal.ClockKind;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Learns a live device's clock from when its stamped messages arrived. */
public final class ClockFit implements DecodedSink {

  /** A clock that shows whole seconds repeats itself for less. */
  private static final double MAX_REPEAT_SECONDS = 1.5;

  /** A late message is a stall if the backlog is caught up within this time. */
  private static final double CATCH_UP_SECONDS = 30;

  private final List<ClockSegment> segments = new ArrayList<>();
  private final List<Reading> unbroken = new ArrayList<>();
  private ClockKind kind = ClockKind.NONE;
  private Duration zero = Duration.ZERO;

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    Duration sinceZero = time.sinceZero();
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
        segments.add(SegmentFit.of(kind, zero, unbroken.subList(from, at)));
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
    return to > from && unbroken.get(to - 2).arrival() - first.arrival() > MAX_REPEAT_SECONDS
        ? to - from
        : 0;
  }

  /** Whether the clock was set, or stood still, between this reading and the one before. */
  private boolean jumpsAt(int at) {
    double step = unbroken.get(at).delay() - unbroken.get(at - 1).delay();
    if (Math.abs(step) <= SegmentFit.SLIP_SECONDS) {
      return false;
    }
    // After a stall the delay returns to what it was, and the end of a backlog is no jump either.
    return Math.abs(leastDelay(at, 1) - leastDelay(at - 1, -1)) > SegmentFit.SLIP_SECONDS;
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
}
