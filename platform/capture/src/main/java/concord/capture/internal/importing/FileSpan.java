package concord.capture.internal.importing;

import concord.api.DeviceTime;
import concord.api.Sample;
import concord.api.Waveform;
import concord.study.internal.clock.FileTimeline;
import concord.study.internal.journal.ClockKind;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The kinds of timestamp in one imported run, and the span that they cover. */
final class FileSpan implements DecodedSink {
  /** A logger may write neighbouring rows out of order. */
  private static final Duration JITTER = Duration.ofSeconds(2);

  private final FileTimeline timeline;
  private final Set<ClockKind> kinds = EnumSet.noneOf(ClockKind.class);
  private Instant first = Instant.MAX;
  private Instant last = Instant.MIN;
  private final Map<String, Pile> piles = new HashMap<>();
  private int largestPile;

  private Optional<StepBack> firstStepBack = Optional.empty();
  private long stepsBack;
  private long stepsForward;

  /** From one value of a channel to the next. */
  record StepBack(Instant from, Instant to) {}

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
    Instant time = include(arrival, sample.time());
    Pile previous = piles.get(sample.channel().name());
    if (previous != null && !sample.specimen().isPresent()) {
      step(previous.time(), time);
    }
    Pile pile =
        piles.merge(
            sample.channel().name(),
            new Pile(time, 1),
            (before, one) -> before.time().equals(time) ? new Pile(time, before.size() + 1) : one);
    largestPile = Math.max(largestPile, pile.size());
  }

  @Override
  public void waveform(Duration arrival, Waveform waveform) {
    include(arrival, waveform.start());
  }

  private Instant include(Duration arrival, DeviceTime shown) {
    kinds.add(ClockKind.of(shown));
    Instant time = timeline.place(arrival, shown);
    first = time.isBefore(first) ? time : first;
    last = time.isAfter(last) ? time : last;
    return time;
  }

  private void step(Instant from, Instant to) {
    if (to.isAfter(from)) {
      stepsForward++;
    } else if (to.plus(JITTER).isBefore(from)) {
      stepsBack++;
      firstStepBack = firstStepBack.or(() -> Optional.of(new StepBack(from, to)));
    }
  }

  /** Empty too for a file that runs from its newest row to its oldest. */
  Optional<StepBack> firstStepBack() {
    return stepsBack < stepsForward ? firstStepBack : Optional.empty();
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
