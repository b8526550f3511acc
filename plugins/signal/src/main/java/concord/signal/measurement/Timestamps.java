package concord.signal.measurement;

import concord.api.DeviceTime;
import concord.api.UnreadableInputException;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the written times of one table, remembering the order of day and month once it shows. */
final class Timestamps {
  static final String NO_TIME = "has no readable time";

  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(?i)(?:(?<date>.{6,32}?)(?:T|,? +))?"
              + "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
              + " ?(?:(?<half>[ap])\\.?m\\.?)? ?(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.]?(\\d\\d?)[-/.]?(\\d\\d?)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile(
          "(?<day>\\d\\d?)\\.?[- ](?<month>[A-Za-z]{3,9})\\.?[- ](?<year>\\d{4}|\\d\\d)");
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("(?<month>[A-Za-z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})");

  private DateOrder order;

  Timestamps(DateOrder order) {
    this.order = order;
  }

  DeviceTime parse(String text, Line line) throws BadLineException {
    Matcher stamp = TIMESTAMP.matcher(text.strip());
    if (text.strip().matches("\\d\\d:\\d\\d[.,]\\d+")) {
      throw withoutHours(text, line);
    }
    if (!stamp.matches()) {
      throw new BadLineException(NO_TIME);
    }
    try {
      if (stamp.group("date") == null) {
        refuseIfHoursMayBeAbsent(stamp, text, line);
        return new DeviceTime.TimeOfDay(time(stamp));
      }
      LocalDateTime local = date(stamp.group("date"), line).atTime(time(stamp));
      String zone = stamp.group("zone");
      return zone == null
          ? new DeviceTime.Local(local)
          : new DeviceTime.Absolute(
              local.toInstant(
                  Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone)));
    } catch (DateTimeException impossible) {
      throw new BadLineException("its date or time is impossible");
    }
  }

  private static void refuseIfHoursMayBeAbsent(Matcher stamp, String text, Line line) {
    if (stamp.group("second") == null
        && stamp.group("half") == null
        && Integer.parseInt(stamp.group("hour")) > 23) {
      throw withoutHours(text, line);
    }
  }

  private static UnreadableInputException withoutHours(String text, Line line) {
    return new UnreadableInputException(
        "line %d: the time %s looks like minutes and seconds. Write times as hh:mm:ss or as a number of seconds"
            .formatted(line.number(), text));
  }

  private static LocalTime time(Matcher stamp) {
    int hour = Integer.parseInt(stamp.group("hour"));
    String half = stamp.group("half");
    if (half != null) {
      hour =
          ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
              + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    String fraction = Objects.toString(stamp.group("fraction"), "");
    return LocalTime.of(
        hour,
        Integer.parseInt(stamp.group("minute")),
        Integer.parseInt(Objects.toString(stamp.group("second"), "0")),
        Integer.parseInt((fraction + "000000000").substring(0, 9)));
  }

  private LocalDate date(String text, Line line) throws BadLineException {
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.matches()) {
      return LocalDate.of(
          Integer.parseInt(date.group(1)),
          Integer.parseInt(date.group(2)),
          Integer.parseInt(date.group(3)));
    }
    if (date.usePattern(YEAR_LAST).matches()) {
      int first = Integer.parseInt(date.group(1));
      int second = Integer.parseInt(date.group(3));
      return isDayFirst(first, second, date, line)
          ? LocalDate.of(year(date.group(4)), second, first)
          : LocalDate.of(year(date.group(4)), first, second);
    }
    if (date.usePattern(DAY_THEN_NAME).matches() || date.usePattern(NAME_THEN_DAY).matches()) {
      return LocalDate.of(
          year(date.group("year")),
          month(date.group("month")),
          Integer.parseInt(date.group("day")));
    }
    throw new BadLineException(NO_TIME);
  }

  private boolean isDayFirst(int first, int second, Matcher date, Line line) {
    if (order == DateOrder.AUTO && first != second) {
      // Nobody writes the month first with dots.
      if (first > 12 || date.group(2).equals(".")) {
        order = DateOrder.DMY;
      } else if (second > 12) {
        order = DateOrder.MDY;
      } else {
        throw new UnreadableInputException(
            "line %d: the date %s could have the day or the month first. Set date_order to \"dmy\" or \"mdy\""
                .formatted(line.number(), date.group()));
      }
    }
    return order == DateOrder.DMY;
  }

  private static int year(String digits) {
    return Integer.parseInt(digits) + (digits.length() == 2 ? 2000 : 0);
  }

  private static Month month(String name) throws BadLineException {
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new BadLineException(NO_TIME));
  }
}
