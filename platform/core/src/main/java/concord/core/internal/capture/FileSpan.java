package concord.core.internal.capture;

import concord.api.DeviceTime;
import concord.api.Sample;
import concord.core.internal.clock.FileTimeline;
import concord.core.internal.journal.ClockKind;
import concord.core.internal.journal.Decoded;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;

/** The kinds of time in one imported run, and where they put it. */
final class FileSpan implements Decoded {
  private final FileTimeline timeline;
  private final Set<ClockKind> kinds = EnumSet.noneOf(ClockKind.class);
  private Instant first = Instant.MAX;
  private Instant last = Instant.MIN;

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

  int restarts() {
    return timeline.restarts();
  }
}
