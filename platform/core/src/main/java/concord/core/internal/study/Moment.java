package concord.core.internal.study;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/** A time in a recording as a user gives it: since its start, as a time of day, or in full. */
public interface Moment {
  Instant in(Recording recording, ZoneId zone);

  static Moment after(Duration sinceStart) {
    return (recording, zone) -> recording.manifest().start().plus(sinceStart);
  }

  static Moment at(Instant instant) {
    return (recording, zone) -> instant;
  }

  static Moment at(LocalDateTime local) {
    return (recording, zone) -> local.atZone(zone).toInstant();
  }

  /**
   * The first such time from an hour before the recording's start, so a night's recording may pass
   * midnight.
   */
  static Moment at(LocalTime time) {
    return (recording, zone) -> {
      ZonedDateTime earliest = recording.manifest().start().atZone(zone).minusHours(1);
      ZonedDateTime sameDay = earliest.with(time);
      return (sameDay.isBefore(earliest) ? sameDay.plusDays(1) : sameDay).toInstant();
    };
  }

  static Moment ofMark(int number) {
    return (recording, zone) -> recording.mark(number).time();
  }
}
