package concord.client.recording;

import concord.client.common.Formats;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Optional;

/** A time in a recording, in one of the ways that people give it. */
public sealed interface Moment {
  /** A time since the recording's start. */
  record SinceStart(Duration elapsed) implements Moment {}

  /** A point in UTC. */
  record Exact(Instant instant) implements Moment {}

  /** A date and time in the study's time zone. */
  record Local(LocalDateTime dateTime) implements Moment {}

  /** The first such time of day from an hour before the recording's start. */
  record TimeOfDay(LocalTime time) implements Moment {}

  /** The time of the recording's mark that has this number. */
  record AtMark(int number) implements Moment {}

  /**
   * Reads {@code 90s}, {@code 09:31:00}, {@code 2025-03-31T09:31:00}, perhaps with an offset, or
   * {@code mark:2}. Empty for any other text.
   */
  static Optional<Moment> parse(String text) {
    try {
      if (text.matches("mark:\\d{1,6}")) {
        return Optional.of(new AtMark(Integer.parseInt(text.substring("mark:".length()))));
      } else if (text.matches("\\d\\d?:.*")) {
        return Optional.of(
            new TimeOfDay(LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text)));
      } else if (text.matches(".*:.*(Z|[-+]\\d\\d:\\d\\d)")) {
        return Optional.of(new Exact(OffsetDateTime.parse(text.replace(' ', 'T')).toInstant()));
      } else if (text.contains(":")) {
        return Optional.of(new Local(LocalDateTime.parse(text.replace(' ', 'T'))));
      }
      return text.matches("0+[hms]?")
          ? Optional.of(new SinceStart(Duration.ZERO))
          : Formats.parseDuration(text).map(SinceStart::new);
    } catch (DateTimeException malformed) {
      return Optional.empty();
    }
  }
}
