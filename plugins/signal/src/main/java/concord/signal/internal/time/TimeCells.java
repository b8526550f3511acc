package concord.signal.internal.time;

import static java.util.stream.Collectors.joining;

import concord.signal.table.Header;
import concord.signal.table.Row;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a row has its time: in a terminal's stamp, or in cells of the clock and perhaps of the
 * date.
 *
 * @param clock one column, or those of the hour, the minute and the second; none for a stamp
 * @param day one column, or those of the year, the month and the day; often none
 */
public record TimeCells(List<Integer> clock, List<Integer> day) {
  /** The time that a terminal wrote before the line. */
  public static final TimeCells STAMP = new TimeCells(List.of(), List.of());

  private static final Pattern HALF_OF_DAY = Pattern.compile("(?i)[ap]\\.?m\\.?");

  /** A column Hour brings Minute and Second with it, and Year brings Month and Day. */
  public static TimeCells of(Header header, int time, OptionalInt date) {
    return time < 0
        ? STAMP
        : new TimeCells(
            withParts(header, time, "hour|hh", "minute|min|mm", "second|sec|ss"),
            date.isEmpty()
                ? List.of()
                : withParts(header, date.getAsInt(), "year|yyyy", "month", "day"));
  }

  /** The first column of the clock; -1 for a stamp. */
  public int time() {
    return clock.isEmpty() ? -1 : clock.get(0);
  }

  public OptionalInt date() {
    return day.isEmpty() ? OptionalInt.empty() : OptionalInt.of(day.get(0));
  }

  public List<Integer> columns() {
    return Stream.concat(day.stream(), clock.stream()).toList();
  }

  /** Whether it is one cell, which may hold a plain number. */
  boolean isOneCell() {
    return clock.size() == 1 && day.isEmpty();
  }

  String text(Row row) {
    return day.isEmpty() ? clockText(row) : joined(row, day, "-") + " " + clockText(row);
  }

  /**
   * A spreadsheet may give a date its midnight, a time a date of its own, or either as a number.
   */
  Optional<WrittenTime> parse(Row row) {
    if (day.isEmpty()) {
      return WrittenTime.parse(clockText(row));
    }
    String date = joined(row, day, "-");
    String dateAlone =
        date.indexOf(':') < 0 ? date : WrittenTime.parse(date).map(WrittenTime::date).orElse(date);
    return WrittenTime.parse(clockText(row))
        .or(() -> fractionOfDay(row))
        .filter(time -> !date.isEmpty())
        .map(time -> time.on(dateAlone));
  }

  String inWords(Header header) {
    return clock.isEmpty()
        ? "the terminal's stamp"
        : columns().stream().map(header::label).collect(joining(" and "));
  }

  /** AM or PM may stand in the next cell. */
  private String clockText(Row row) {
    if (clock.isEmpty()) {
      return row.stampedTime();
    }
    String next = row.text(Collections.max(clock) + 1);
    return joined(row, clock, ":")
        + (next.length() <= 4 && HALF_OF_DAY.matcher(next).matches() ? " " + next : "");
  }

  private static String joined(Row row, List<Integer> columns, String mark) {
    return columns.size() == 1
        ? row.text(columns.get(0))
        : columns.stream()
            .map(row::text)
            .map(part -> part.replaceFirst("^\\d(?!\\d)", "0$0"))
            .collect(joining(mark));
  }

  private Optional<WrittenTime> fractionOfDay(Row row) {
    return row.optionalNumber(time()).stream()
        .filter(days -> days >= 0 && days < 1)
        .mapToObj(days -> LocalTime.MIDNIGHT.plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS))
        .map(
            time ->
                new WrittenTime(
                    "",
                    time.getHour(),
                    time.getMinute(),
                    time.getSecond(),
                    time.getNano(),
                    true,
                    "",
                    Optional.empty()))
        .findAny();
  }

  /** The columns of all the parts if this is the first of them, and otherwise this one alone. */
  private static List<Integer> withParts(Header header, int column, String... names) {
    List<Integer> parts =
        Stream.of(names)
            .flatMap(
                name ->
                    IntStream.range(0, header.names().size())
                        .filter(at -> header.plainName(at).matches("(?i)(" + name + ")s?"))
                        .limit(1)
                        .boxed())
            .toList();
    return parts.size() == names.length && parts.get(0) == column ? parts : List.of(column);
  }
}
