package concord.analysis.internal.timing;

import concord.api.DeviceTime;
import concord.study.internal.clock.Timeline;
import concord.study.internal.journal.ClockKind;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Times a live device by its fitted clock, so what its clock was set to does not matter. */
public final class LiveTimeline implements Timeline {
  private final Instant start;
  private final Iterator<ClockSegment> segments;
  private @Nullable ClockSegment current;
  private int readingsLeft;

  /**
   * The segments must come from the same readings that this timeline will be fed. With none,
   * arrival times serve.
   */
  public LiveTimeline(Instant start, List<ClockSegment> segments) {
    this.start = start;
    this.segments = segments.iterator();
  }

  @Override
  public void reading(DeviceTime time) {
    if (readingsLeft == 0 && segments.hasNext()) {
      current = segments.next();
      readingsLeft = current.readings();
    }
    readingsLeft--;
  }

  @Override
  public boolean isOffPace() {
    return current != null && current.offPace();
  }

  @Override
  public Instant place(Duration arrival, DeviceTime time) {
    return start.plus(
        segmentFor(time)
            .map(segment -> segment.hostTime(time))
            .orElseGet(() -> arrival.truncatedTo(ChronoUnit.MICROS)));
  }

  /** The fitted line that times a result; empty if its arrival does. */
  Optional<ClockSegment> segmentFor(DeviceTime time) {
    return Optional.ofNullable(current)
        .filter(
            segment -> segment.kind() != ClockKind.NONE && segment.kind() == ClockKind.of(time));
  }
}
