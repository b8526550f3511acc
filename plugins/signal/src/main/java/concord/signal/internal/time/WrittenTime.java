package concord.signal.internal.time;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A written time, cut into its parts. The clock may stand before, after or within the date.
 *
 * @param date all that is not the clock; often empty
 * @param second -1 if the clock has only two numbers
 * @param half "a" or "p" on a clock of twelve hours, and otherwise empty
 */
record WrittenTime(
    String date,
    int hour,
    int minute,
    int second,
    int nanos,
    boolean hasFraction,
    String half,
    Optional<ZoneOffset> offset) {
  private static final int MAX_LENGTH = 64;

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?:(?<![\\d:])|(?<=^\\d\\d\\.\\d\\d\\.\\d\\d)(?=\\d\\d:))(?<hour>\\d{1,3}):(?<minute>\\d\\d)(?::(?<second>\\d\\d))?(?:[.,:](?<fraction>\\d{1,9})(?![\\d/]))?"
              + "(?: ?(?<half>[ap])\\.?m\\b\\.?)?(?: ?(?:UTC|GMT)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)$| ?(?<utc>Z|UTC|GMT)\\b)?");

  /** ISO 8601's basic form, and what programs put in file names. */
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d-?[01]\\d-?[0-3]\\d)[T_ -]?([0-2]\\d)[-.]?([0-5]\\d)[-.]?([0-5]\\d)([.,]\\d{1,9})?(Z?)");

  static Optional<WrittenTime> parse(String written) {
    String text =
        written.length() > MAX_LENGTH
            ? ""
            : written.indexOf(':') >= 0
                ? written
                : COMPACT.matcher(written).replaceFirst("$1 $2:$3:$4$5$6");
    Matcher clock = CLOCK.matcher(text);
    if (!clock.find()) {
      return Optional.empty();
    }
    String before = text.substring(0, clock.start());
    String date =
        (before.endsWith("T") || before.endsWith("_")
                ? before.substring(0, before.length() - 1)
                : before)
            + text.substring(clock.end());
    String fraction = Objects.toString(clock.group("fraction"), "");
    try {
      return Optional.of(
          new WrittenTime(
              date.strip(),
              Integer.parseInt(clock.group("hour")),
              Integer.parseInt(clock.group("minute")),
              Integer.parseInt(Objects.toString(clock.group("second"), "-1")),
              Integer.parseInt((fraction + "000000000").substring(0, 9)),
              !fraction.isEmpty(),
              Objects.toString(clock.group("half"), "").toLowerCase(Locale.ROOT),
              Optional.ofNullable(clock.group("offset"))
                  .map(ZoneOffset::of)
                  .or(() -> Optional.ofNullable(clock.group("utc")).map(utc -> ZoneOffset.UTC))));
    } catch (DateTimeException noSuchOffset) {
      return Optional.empty();
    }
  }

  WrittenTime on(String otherDate) {
    return new WrittenTime(otherDate, hour, minute, second, nanos, hasFraction, half, offset);
  }

  /** Whether it is just two numbers, which may be hours and minutes or minutes and seconds. */
  boolean isShort() {
    return date.isEmpty() && second < 0 && half.isEmpty();
  }

  boolean cannotBeHours() {
    return isShort() && (hasFraction || hour > 23);
  }

  /** Hours may run on past 24. Throws a {@link DateTimeException} if there is no such time. */
  Duration sinceMidnight() {
    int hours =
        half.isEmpty()
            ? hour
            : ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                + (half.equals("p") ? 12 : 0);
    return Duration.ofHours(hours)
        .plusMinutes(ChronoField.MINUTE_OF_HOUR.checkValidValue(minute))
        .plusSeconds(ChronoField.SECOND_OF_MINUTE.checkValidValue(Math.max(0, second)))
        .plusNanos(nanos);
  }
}
