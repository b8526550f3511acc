package concord.console.internal.api;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The JSON API gives times as seconds, to the microsecond. */
final class Seconds {
  private Seconds() {}

  static double of(Duration span) {
    return span.toSeconds() + span.toNanosPart() / 1e9;
  }

  static double between(Instant start, Instant time) {
    return of(Duration.between(start, time));
  }

  static Duration toDuration(double seconds) {
    return Duration.of(Math.round(seconds * 1e6), ChronoUnit.MICROS);
  }
}
