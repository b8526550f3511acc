package concord.analysis.internal.timing;

import concord.api.DeviceTime;
import concord.common.internal.text.Durations;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.clock.Timeline;
import concord.study.internal.event.Manifest;
import concord.study.internal.state.SpecimenHistory;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * Describes the timing of one run's samples as clock lines, from which SQL can derive their times.
 */
final class SampleTimings {
  private static final long MICROS_A_DAY = Durations.micros(Duration.ofDays(1));

  private final Manifest manifest;
  private final Timeline timeline;

  /** {@code timeline} is the one that is being fed the run's readings. */
  SampleTimings(Manifest manifest, Timeline timeline) {
    this.manifest = manifest;
    this.timeline = timeline;
  }

  /** For a sample that the timeline has put at {@code placed}. */
  SampleTiming ofTrend(
      Duration arrival, DeviceTime time, Instant placed, ClockCorrection.Line correction) {
    if (!(timeline instanceof LiveTimeline live)) {
      return byDevice(arrival, time, placed, correction);
    }
    ClockSegment fitted = live.segmentFor(time).orElse(null);
    if (fitted == null) {
      return timing(
          new ClockLine(
              ClockLine.Source.ARRIVAL, Duration.ZERO, manifest.start(), 0, 0, correction),
          Double.NaN,
          arrival);
    }
    return timing(
        new ClockLine(
            ClockLine.Source.FITTED,
            fitted.origin(),
            manifest.start(),
            fitted.offsetSeconds(),
            fitted.drift(),
            correction),
        fitted.sinceOrigin(time),
        arrival);
  }

  /** For a blood gas, whose time as the analyser reports it means {@code shown}. */
  SampleTiming ofSpecimen(
      Duration arrival, DeviceTime time, Instant shown, SpecimenHistory history) {
    if (history.drawn().isPresent()) {
      return timing(
          new ClockLine(
              ClockLine.Source.MARK,
              time.sinceZero(),
              history.drawn().get(),
              0,
              0,
              ClockCorrection.Line.NONE),
          0,
          arrival);
    }
    boolean hasDate = time instanceof DeviceTime.Local || time instanceof DeviceTime.Absolute;
    ClockCorrection.Line correction = history.clock(shown).line();
    return hasDate
        ? byDevice(arrival, time, shown, correction)
        : ofTrend(arrival, time, shown, correction);
  }

  /** Each day of the clock gets a line, so that a double holds its seconds to the microsecond. */
  private SampleTiming byDevice(
      Duration arrival, DeviceTime time, Instant utc, ClockCorrection.Line correction) {
    long reading = Durations.micros(time.sinceZero());
    long intoDay = Math.floorMod(reading, MICROS_A_DAY);
    Duration midnight = Duration.of(reading - intoDay, ChronoUnit.MICROS);
    Instant anchor = Durations.ofEpochMicros(Durations.epochMicros(utc) - intoDay);
    return timing(
        new ClockLine(ClockLine.Source.DEVICE, midnight, anchor, 0, 0, correction),
        intoDay / 1e6,
        arrival);
  }

  private SampleTiming timing(ClockLine line, double clockSeconds, Duration arrival) {
    boolean imported = manifest.origin() == Manifest.Origin.IMPORT;
    return new SampleTiming(
        line,
        clockSeconds,
        imported ? Optional.empty() : Optional.of(manifest.start().plus(arrival)));
  }
}
