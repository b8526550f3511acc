package concord.signal.measurement;

import concord.api.DeviceTime;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a time counts when it is a plain number. */
enum TimeUnit {
  /** From the column's name and the size of its first number. */
  AUTO,
  SECONDS,
  MINUTES,
  HOURS,
  /** A device's counter, whose zero means nothing. */
  MILLISECONDS,
  EPOCH_SECONDS,
  EPOCH_MILLISECONDS,
  /** Days since the end of 1899, as a spreadsheet stores a date. Below 2 it is a time of day. */
  EXCEL_DAYS;

  private static final LocalDateTime EXCEL_DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final double MAX_SECONDS = 9e9;
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^a-z]+");

  /** Empty where the number could as well be a spreadsheet's date. */
  static Optional<TimeUnit> guess(String columnName, double first) {
    if (first >= 1e12) {
      return Optional.of(EPOCH_MILLISECONDS);
    }
    TimeUnit named = named(columnName);
    if (named != AUTO) {
      return Optional.of(named == SECONDS && first >= 1e9 ? EPOCH_SECONDS : named);
    }
    if (first >= 1e9) {
      return Optional.of(EPOCH_SECONDS);
    }
    boolean dayOfThisCentury = first > 36_500 && first < 73_000;
    return dayOfThisCentury ? Optional.empty() : Optional.of(SECONDS);
  }

  /** {@code AUTO} if the name states none. */
  static TimeUnit named(String columnName) {
    for (String word : NOT_A_LETTER.splitAsStream(columnName.toLowerCase(Locale.ROOT)).toList()) {
      TimeUnit named =
          switch (word) {
            case "ms", "msec", "millis", "milliseconds", "timems" -> MILLISECONDS;
            case "s", "sec", "secs", "seconds" -> SECONDS;
            case "min", "mins", "minute", "minutes" -> MINUTES;
            case "h", "hr", "hour", "hours" -> HOURS;
            default -> AUTO;
          };
      if (named != AUTO) {
        return named;
      }
    }
    return AUTO;
  }

  DeviceTime time(double count) throws BadLineException {
    return switch (this) {
      case AUTO, SECONDS -> new DeviceTime.Elapsed(seconds(count));
      case MINUTES -> new DeviceTime.Elapsed(seconds(count * 60));
      case HOURS -> new DeviceTime.Elapsed(seconds(count * 3600));
      case MILLISECONDS -> new DeviceTime.Counter(seconds(count / 1000));
      case EPOCH_SECONDS -> new DeviceTime.Absolute(Instant.EPOCH.plus(seconds(count)));
      case EPOCH_MILLISECONDS -> new DeviceTime.Absolute(Instant.EPOCH.plus(seconds(count / 1000)));
      case EXCEL_DAYS -> {
        LocalDateTime local = EXCEL_DAY_ZERO.plus(seconds(Math.rint(count * 86_400_000) / 1000));
        yield count >= 0 && count < 2
            ? new DeviceTime.TimeOfDay(local.toLocalTime())
            : new DeviceTime.Local(local);
      }
    };
  }

  private static Duration seconds(double seconds) throws BadLineException {
    if (Math.abs(seconds) > MAX_SECONDS) {
      throw new BadLineException("its time is too large");
    }
    return Duration.of(Math.round(seconds * 1e6), ChronoUnit.MICROS);
  }
}
