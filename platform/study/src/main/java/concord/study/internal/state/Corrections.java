package concord.study.internal.state;

import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Exclusion;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/** What users have said of one device in one recording. */
public record Corrections(ClockCorrection clock, List<Exclusion> exclusions) {
  static final Corrections NONE = new Corrections(ClockCorrection.NONE, List.of());

  /** From all of a recording's exclusions. */
  public static Corrections of(String device, ClockCorrection clock, Collection<Exclusion> all) {
    return new Corrections(
        clock, all.stream().filter(exclusion -> exclusion.concerns(device)).toList());
  }

  /** Whether any part of the period around an aligned time is excluded. */
  public boolean excludes(String channel, Instant time, Duration period) {
    for (Exclusion exclusion : exclusions) {
      if (exclusion.covers(channel, time, period)) {
        return true;
      }
    }
    return false;
  }
}
