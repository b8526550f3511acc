package concord.signal.internal.time;

import concord.signal.table.Header;
import concord.signal.table.Row;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalInt;

/** Where a row has its time: in a cell, in a date's cell and a time's, or in a terminal's stamp. */
public record TimeCells(int time, OptionalInt date) {
  /** The time that a terminal wrote before the line. */
  public static final TimeCells STAMP = new TimeCells(-1, OptionalInt.empty());

  String timeText(Row row) {
    return time < 0 ? row.stampedTime() : row.text(time);
  }

  String text(Row row) {
    return date.isEmpty() ? timeText(row) : row.text(date.getAsInt()) + " " + timeText(row);
  }

  /**
   * A spreadsheet may give a date its midnight, a time a date of its own, or either as a number.
   */
  Optional<WrittenTime> parse(Row row) {
    if (date.isEmpty()) {
      return WrittenTime.parse(timeText(row));
    }
    String day = row.text(date.getAsInt());
    String dayAlone =
        day.indexOf(':') < 0 ? day : WrittenTime.parse(day).map(WrittenTime::date).orElse(day);
    return WrittenTime.parse(timeText(row))
        .or(() -> fractionOfDay(row))
        .filter(clock -> !day.isEmpty())
        .map(clock -> clock.on(dayAlone));
  }

  String inWords(Header header) {
    return time < 0
        ? "the terminal's stamp"
        : date.stream().mapToObj(at -> header.label(at) + " and ").findAny().orElse("")
            + header.label(time);
  }

  private Optional<WrittenTime> fractionOfDay(Row row) {
    return row.optionalNumber(time).stream()
        .filter(days -> days >= 0 && days < 1)
        .mapToObj(days -> LocalTime.MIDNIGHT.plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS))
        .map(
            clock ->
                new WrittenTime(
                    "",
                    clock.getHour(),
                    clock.getMinute(),
                    clock.getSecond(),
                    clock.getNano(),
                    true,
                    "",
                    Optional.empty()))
        .findAny();
  }
}
