package concord.study.internal.journal;

import concord.api.DeviceTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** The kinds of {@link DeviceTime}, whose values cannot be compared with each other. */
public enum ClockKind {
  NONE('-'),
  ABSOLUTE('A'),
  LOCAL('L'),
  TIME_OF_DAY('D'),
  ELAPSED('E'),
  COUNTER('C');

  final byte code;

  ClockKind(char code) {
    this.code = (byte) code;
  }

  public static ClockKind of(DeviceTime time) {
    if (time instanceof DeviceTime.Counter) {
      return COUNTER;
    } else if (time instanceof DeviceTime.Local) {
      return LOCAL;
    } else if (time instanceof DeviceTime.Absolute) {
      return ABSOLUTE;
    } else if (time instanceof DeviceTime.TimeOfDay) {
      return TIME_OF_DAY;
    }
    return time instanceof DeviceTime.Elapsed ? ELAPSED : NONE;
  }

  /** ISO 8601; empty for a reading that is no time of day. */
  public static String iso(DeviceTime time) {
    return switch (of(time)) {
      case ABSOLUTE -> ((DeviceTime.Absolute) time).instant().toString();
      case LOCAL ->
          DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(((DeviceTime.Local) time).dateTime());
      case TIME_OF_DAY ->
          DateTimeFormatter.ISO_LOCAL_TIME.format(((DeviceTime.TimeOfDay) time).time());
      case NONE, ELAPSED, COUNTER -> "";
    };
  }

  DeviceTime at(Duration sinceZero) {
    return switch (this) {
      case NONE -> DeviceTime.NONE;
      case ABSOLUTE -> new DeviceTime.Absolute(Instant.EPOCH.plus(sinceZero));
      case LOCAL ->
          new DeviceTime.Local(
              LocalDateTime.ofInstant(Instant.EPOCH.plus(sinceZero), ZoneOffset.UTC));
      case TIME_OF_DAY -> new DeviceTime.TimeOfDay(LocalTime.MIDNIGHT.plus(sinceZero));
      case ELAPSED -> new DeviceTime.Elapsed(sinceZero);
      case COUNTER -> new DeviceTime.Counter(sinceZero);
    };
  }
}
