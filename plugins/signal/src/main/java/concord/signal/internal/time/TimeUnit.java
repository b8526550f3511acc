package concord.signal.internal.time;

import concord.api.DeviceTime;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.regex.Pattern;

/** The unit of a time that is a plain number. */
public enum TimeUnit {
  /** From the column's name and the size of its numbers. */
  AUTO(1),
  SECONDS(1),
  MINUTES(60),
  HOURS(3600),
  DAYS(86_400),
  MILLISECONDS(1e-3),
  MICROSECONDS(1e-6),
  NANOSECONDS(1e-9),
  EPOCH_SECONDS(1),
  EPOCH_MILLISECONDS(1e-3),
  EPOCH_MICROSECONDS(1e-6),
  EPOCH_NANOSECONDS(1e-9),
  /** Days since the end of 1899, as a spreadsheet stores a date. Below 2 it is a time of day. */
  EXCEL_DAYS(86_400),
  /** Days since the year 0, as MATLAB's {@code datenum} gives them. */
  MATLAB_DAYS(86_400);

  static final LocalDateTime EXCEL_DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final double MATLAB_DAYS_BEFORE_EXCELS = 693_960;
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}]+");

  private final double seconds;

  TimeUnit(double seconds) {
    this.seconds = seconds;
  }

  /** The unit that a column's name states; {@code AUTO} if it states none. */
  public static TimeUnit named(String text) {
    String words = text.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    return NOT_A_LETTER
        .splitAsStream(words)
        .map(
            word ->
                switch (word) {
                  case "ns", "nsec", "nanos", "nanoseconds", "timens" -> NANOSECONDS;
                  case "us", "µs", "μs", "usec", "micros", "microseconds", "timeus" -> MICROSECONDS;
                  case "ms", "msec", "millis", "millisec", "milliseconds", "timems" -> MILLISECONDS;
                  case "s", "sec", "secs", "second", "seconds" -> SECONDS;
                  case "min", "mins", "minute", "minutes" -> MINUTES;
                  case "h", "hr", "hrs", "hour", "hours" -> HOURS;
                  case "days" -> DAYS;
                  default -> AUTO;
                })
        .filter(unit -> unit != AUTO)
        .findFirst()
        .orElse(AUTO);
  }

  public double seconds() {
    return seconds;
  }

  public String inWords() {
    return id().replace('-', ' ');
  }

  /** What a sensor's count of 0 stands for. */
  public DeviceTime counterZero() {
    return switch (this) {
      case EPOCH_SECONDS, EPOCH_MILLISECONDS, EPOCH_MICROSECONDS, EPOCH_NANOSECONDS ->
          new DeviceTime.Absolute(Instant.EPOCH);
      case EXCEL_DAYS -> new DeviceTime.Local(EXCEL_DAY_ZERO);
      default -> new DeviceTime.Counter(Duration.ZERO);
    };
  }

  /** As users write it. */
  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Units below a second are those of a device's counter, whose zero means nothing. */
  DeviceTime time(double count) throws BadLineException {
    return switch (this) {
      case AUTO, SECONDS, MINUTES, HOURS, DAYS ->
          new DeviceTime.Elapsed(NumericTimes.seconds(count * seconds));
      case MILLISECONDS, MICROSECONDS, NANOSECONDS ->
          new DeviceTime.Counter(NumericTimes.seconds(count * seconds));
      case EPOCH_SECONDS, EPOCH_MILLISECONDS, EPOCH_MICROSECONDS, EPOCH_NANOSECONDS ->
          new DeviceTime.Absolute(
              Instant.EPOCH.plus(NumericTimes.seconds(count / Math.rint(1 / seconds))));
      case MATLAB_DAYS -> EXCEL_DAYS.time(count - MATLAB_DAYS_BEFORE_EXCELS);
      case EXCEL_DAYS -> {
        LocalDateTime local =
            EXCEL_DAY_ZERO.plus(NumericTimes.seconds(Math.rint(count * 86_400_000) / 1000));
        yield count >= 0 && count < 2
            ? new DeviceTime.TimeOfDay(local.toLocalTime())
            : new DeviceTime.Local(local);
      }
    };
  }
}
