package concord.core.internal.support;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;

/** Conversions between spans and plain numbers. */
public final class Durations {
  private Durations() {}

  public static double seconds(Duration span) {
    return span.toSeconds() + span.toNanosPart() / 1e9;
  }

  /** Rounded to a microsecond, the resolution of aligned time. */
  public static Duration ofSeconds(double seconds) {
    return Duration.of(Math.round(seconds * 1e6), ChronoUnit.MICROS);
  }

  public static long epochMicros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.get(ChronoField.MICRO_OF_SECOND);
  }

  public static Instant ofEpochMicros(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  public static long micros(Duration span) {
    return span.toSeconds() * 1_000_000 + span.toNanosPart() / 1000;
  }
}
