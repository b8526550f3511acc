package concord.study.internal.annotation;

import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.state.Recording;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.stream.Stream;

/** A time in a recording as a user gives it: since its start, as a time of day, or in full. */
public interface TimeSpec {
  /** What a moment is read against. */
  record Frame(Recording recording, Instant start, ZoneId zone) {}

  Instant in(Frame frame);

  /** The same, but a time of day is never taken for one of the day after the start. */
  default Instant onFirstDay(Frame frame) {
    return in(frame);
  }

  static TimeSpec after(Duration sinceStart) {
    return frame -> frame.start().plus(sinceStart);
  }

  static TimeSpec at(Instant instant) {
    return frame -> instant;
  }

  static TimeSpec at(LocalDateTime local) {
    return frame -> local.atZone(frame.zone()).toInstant();
  }

  /**
   * The first such time from an hour before the recording's start, so a night's recording may pass
   * midnight.
   */
  static TimeSpec at(LocalTime time) {
    return new TimeSpec() {
      @Override
      public Instant in(Frame frame) {
        ZonedDateTime sameDay = earliest(frame).with(time);
        return (sameDay.isBefore(earliest(frame)) ? sameDay.plusDays(1) : sameDay).toInstant();
      }

      @Override
      public Instant onFirstDay(Frame frame) {
        return earliest(frame).with(time).toInstant();
      }
    };
  }

  static TimeSpec ofMark(int number) {
    return frame -> frame.recording().mark(number).time();
  }

  /**
   * A time of day on a clock that is hours off can look like one of the next day. The reading that
   * needs less than half a day of correction is meant.
   */
  static ClockCorrection.Sync sync(TimeSpec shown, Frame device, TimeSpec actual, Frame study) {
    ClockCorrection.Sync plain = new ClockCorrection.Sync(shown.in(device), actual.in(study));
    return Stream.of(
            plain, new ClockCorrection.Sync(shown.onFirstDay(device), actual.onFirstDay(study)))
        .filter(sync -> Duration.between(sync.shown(), sync.actual()).abs().toHours() < 12)
        .findFirst()
        .orElse(plain);
  }

  private static ZonedDateTime earliest(Frame frame) {
    return frame.start().atZone(frame.zone()).minusHours(1);
  }
}
