package concord.signal.internal.time;

import concord.api.DeviceTime;
import concord.api.UnreadableInputException;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times of day, with or without dates. */
final class ClockTimes implements TimeFormat {
  private final TimeCells cells;
  private final boolean dated;
  private final Optional<ZoneOffset> statedOffset;
  private DateOrder order;
  private String lastDateText = "";
  private LocalDate lastDate = LocalDate.MIN;
  private int lastHour = -1;
  private String lastText = "";

  /** {@code examples} are not empty. {@code inUtc} says that the column's name states that zone. */
  ClockTimes(TimeCells cells, List<WrittenTime> examples, DateOrder given, boolean inUtc) {
    this.statedOffset = inUtc ? Optional.of(ZoneOffset.UTC) : Optional.empty();
    this.cells = cells;
    this.dated =
        2 * examples.stream().filter(time -> !time.date().isEmpty()).count() > examples.size();
    this.order = given == DateOrder.AUTO ? orderOf(examples) : given;
  }

  /** Whether dates such as 01/02/2024 leave the order open. */
  boolean lacksOrder(List<WrittenTime> examples) {
    return order == DateOrder.AUTO && dates(examples).stream().anyMatch(WrittenDate::needsOrder);
  }

  @Override
  public DeviceTime read(Row row) throws BadLineException {
    WrittenTime written = cells.parse(row).orElseThrow(() -> new BadLineException(NO_TIME));
    if (written.date().isEmpty() == dated) {
      throw new BadLineException("its time is not written as those of the other rows");
    }
    check(written, row);
    try {
      if (!dated) {
        return new DeviceTime.TimeOfDay(LocalTime.MIDNIGHT.plus(written.sinceMidnight()));
      }
      ChronoField.CLOCK_HOUR_OF_DAY.checkValidValue(Math.max(1, written.hour()));
      LocalDateTime local = date(written.date(), row).atStartOfDay().plus(written.sinceMidnight());
      return written
          .offset()
          .or(() -> statedOffset)
          .<DeviceTime>map(offset -> new DeviceTime.Absolute(local.toInstant(offset)))
          .orElse(new DeviceTime.Local(local));
    } catch (DateTimeException impossible) {
      throw new BadLineException("its date or time is impossible");
    }
  }

  @Override
  public String inWords() {
    return !dated
        ? "times of day"
        : statedOffset.map(utc -> "UTC's ").orElse("")
            + switch (order) {
              case AUTO -> "dates and times";
              case DMY -> "dates and times, with the day first";
              case MDY -> "dates and times, with the month first";
            };
  }

  @Override
  public Map<String, String> settings() {
    return order == DateOrder.AUTO
        ? Map.of()
        : Map.of(TimeSettings.DATE_ORDER.key(), order.name().toLowerCase(Locale.ROOT));
  }

  /** What a spreadsheet does to times cannot be undone, only noticed. */
  private void check(WrittenTime written, Row row) {
    String text = cells.text(row);
    if (written.cannotBeHours()) {
      throw new UnreadableInputException(
          "line %d: the time %s is minutes and seconds, but those above were read as hours and minutes. Set time_format to \"mm:ss\""
              .formatted(row.lineNumber(), text));
    } else if (lastHour == 12 && written.hour() == 1 && written.half().isEmpty()) {
      throw new UnreadableInputException(
          "line %d: the time goes from %s to %s, like a 12-hour clock without AM or PM. Save the times with 24 hours"
              .formatted(row.lineNumber(), lastText, text));
    }
    lastHour = written.hour();
    lastText = text;
  }

  private LocalDate date(String text, Row row) throws BadLineException {
    if (!text.equals(lastDateText)) {
      WrittenDate date = WrittenDate.parse(text).orElseThrow(() -> new BadLineException(NO_TIME));
      order = order == DateOrder.AUTO ? date.shownOrder() : order;
      if (order == DateOrder.AUTO && date.needsOrder()) {
        throw new UnreadableInputException(
            "line %d: the date %s could have the day or the month first. Set date_order to \"dmy\" or \"mdy\""
                .formatted(row.lineNumber(), text));
      }
      lastDate = date.in(order);
      lastDateText = text;
    }
    return lastDate;
  }

  /**
   * A date may show it, and so does a night: the date after 01/02 tells which number is the day.
   */
  private static DateOrder orderOf(List<WrittenTime> examples) {
    List<WrittenDate> dates = dates(examples);
    return dates.stream()
        .map(WrittenDate::shownOrder)
        .filter(shown -> shown != DateOrder.AUTO)
        .findFirst()
        .or(
            () ->
                Stream.of(DateOrder.DMY, DateOrder.MDY)
                    .filter(
                        tried ->
                            dates.size() == 2
                                && dates.get(0).form() != WrittenDate.Form.CLEAR
                                && passesMidnight(examples)
                                && areNeighbours(dates, tried))
                    .findFirst())
        .orElse(DateOrder.AUTO);
  }

  private static boolean passesMidnight(List<WrittenTime> times) {
    return IntStream.range(1, times.size())
        .anyMatch(
            at ->
                times.get(at - 1).hour() % 12 == 11
                    && times.get(at).hour() % 12 == 0
                    && !times.get(at).date().equals(times.get(at - 1).date()));
  }

  private static boolean areNeighbours(List<WrittenDate> dates, DateOrder order) {
    try {
      return dates.get(0).in(order).plusDays(1).equals(dates.get(1).in(order));
    } catch (DateTimeException noSuchDay) {
      return false;
    }
  }

  private static List<WrittenDate> dates(List<WrittenTime> examples) {
    return examples.stream()
        .map(WrittenTime::date)
        .distinct()
        .flatMap(text -> WrittenDate.parse(text).stream())
        .toList();
  }
}
