package concord.core.internal.capture;

import concord.api.DeviceTime;
import concord.api.Sample;
import concord.core.internal.clock.FileTimeline;
import concord.core.internal.journal.ClockKind;
import concord.core.internal.journal.Decoded;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The kinds of time in one imported run, and where they put it. */
final class FileSpan implements Decoded {
  private final FileTimeline timeline;
  private final Set<ClockKind> kinds = EnumSet.noneOf(ClockKind.class);
  private Instant first = Instant.MAX;
  private Instant last = Instant.MIN;
  private final Map<String, Pile> piles = new HashMap<>();
  private int largestPile;

  private record Pile(Instant time, int size) {}

  FileSpan(FileTimeline timeline) {
    this.timeline = timeline;
  }

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    timeline.reading(time);
  }

  @Override
  public void sample(Duration arrival, Sample sample) {
    kinds.add(ClockKind.of(sample.time()));
    Instant time = timeline.place(arrival, sample.time());
    first = time.isBefore(first) ? time : first;
    last = time.isAfter(last) ? time : last;
    Pile pile =
        piles.merge(
            sample.channel().name(),
            new Pile(time, 1),
            (before, one) -> before.time().equals(time) ? new Pile(time, before.size() + 1) : one);
    largestPile = Math.max(largestPile, pile.size());
  }

  boolean has(ClockKind kind) {
    return kinds.contains(kind);
  }

  /** Whether its times count from a start that the file does not state. */
  boolean isRelative() {
    return has(ClockKind.ELAPSED) || has(ClockKind.COUNTER);
  }

  boolean overlaps(FileSpan other) {
    return !first.isAfter(other.last) && !other.first.isAfter(last);
  }

  Instant first() {
    return first;
  }

  Instant last() {
    return last;
  }

  /** The most values of one channel that follow each other at one and the same time. */
  int largestPile() {
    return largestPile;
  }

  int restarts() {
    return timeline.restarts();
  }
}
