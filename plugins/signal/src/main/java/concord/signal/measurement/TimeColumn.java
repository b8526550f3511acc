package concord.signal.measurement;

import concord.api.DeviceTime;
import concord.api.SettingException;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.Measure;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The time of each row: a plain number, a time of day, or a date and time in one column or two. */
final class TimeColumn {
  private final Optional<String> timeColumn;
  private final Optional<String> dateColumn;
  private final Timestamps timestamps;
  private final Optional<Double> intervalSeconds;
  private final Consumer<String> warnings;
  private String lastText = "";
  private Optional<LocalTime> lastClock = Optional.empty();
  private boolean warned;
  private long rows;
  private double doubtedSeconds = Double.NaN;
  private TimeUnit unit;
  private String name = "";
  private int timeIndex;
  private int dateIndex;
  private @Nullable DeviceTime first;

  TimeColumn(Settings settings, Consumer<String> warnings) {
    this.warnings = warnings;
    timeColumn = settings.find(MeasurementTable.TIME);
    dateColumn = settings.find(MeasurementTable.DATE);
    timestamps = new Timestamps(settings.get(MeasurementTable.DATE_ORDER));
    intervalSeconds = settings.find(MeasurementTable.INTERVAL_S);
    unit = settings.get(MeasurementTable.TIME_UNIT);
    if (dateColumn.isPresent() && timeColumn.isEmpty()) {
      throw new SettingException(
          "date", "'date' needs 'time' as well; for one column with both, use 'time' alone");
    }
  }

  Stream<String> wanted() {
    return Stream.concat(timeColumn.stream(), dateColumn.stream());
  }

  void locate(Header header) {
    timeIndex = timeColumn.map(header::index).orElse(0);
    dateIndex = dateColumn.map(header::index).orElse(0);
    name = header.names().get(timeIndex);
  }

  /** Time that is kept by counting rows moves on. */
  void passRow() {
    rows++;
  }

  DeviceTime read(Row row) throws BadLineException {
    if (timeColumn.isEmpty()) {
      long before = rows++;
      return intervalSeconds
          .<DeviceTime>map(
              seconds ->
                  new DeviceTime.Counter(Duration.ofNanos(Math.round(before * seconds * 1e9))))
          .orElse(DeviceTime.NONE);
    }
    String text =
        dateColumn.isEmpty()
            ? row.text(timeIndex)
            : row.text(dateIndex) + " " + row.text(timeIndex);
    DeviceTime time = text.contains(":") ? timestamps.parse(text, row.line()) : count(row);
    if (first == null) {
      first = time;
    } else if (first.getClass() != time.getClass()) {
      throw new BadLineException("its time is not written as those of the rows above");
    }
    checkClock(text, time, row);
    return time;
  }

  /** What a spreadsheet does to times cannot be undone, only noticed. */
  private void checkClock(String text, DeviceTime time, Row row) {
    Optional<LocalTime> clock =
        time instanceof DeviceTime.TimeOfDay day
            ? Optional.of(day.time())
            : time instanceof DeviceTime.Local local
                ? Optional.of(local.dateTime().toLocalTime())
                : Optional.empty();
    if (lastClock.filter(last -> last.getHour() == 12).isPresent()
        && clock.filter(now -> now.getHour() == 1).isPresent()
        && !text.matches("(?i).*[ap]\\.?m.*")) {
      throw new UnreadableInputException(
          "line %d: the time goes from %s to %s, like a 12-hour clock without AM or PM. Save the times with 24 hours"
              .formatted(row.line().number(), lastText, text));
    }
    if (!warned
        && clock.isPresent()
        && text.indexOf(':') == text.lastIndexOf(':')
        && (time instanceof DeviceTime.TimeOfDay || text.equals(lastText))) {
      warned = true;
      warnings.accept(
          "line %d: %s is read as hours and minutes. If it is minutes and seconds, or a spreadsheet has dropped the seconds, save the times as hh:mm:ss"
              .formatted(row.line().number(), text));
    }
    lastClock = clock;
    lastText = text;
  }

  /** As seconds, such times would come by the thousand each second and begin well after zero. */
  private void checkNoDayFractions(double count, Row row) {
    double step = count - doubtedSeconds;
    if (step > 0 && step < 1e-3 && count < 1 && doubtedSeconds > 10 * step) {
      throw new UnreadableInputException(
          "line %d: the time %s could be seconds or a spreadsheet's fraction of a day. Set time_unit to \"seconds\" or \"excel-days\""
              .formatted(row.line().number(), row.text(timeIndex)));
    }
    doubtedSeconds = step == 0 ? doubtedSeconds : Double.NaN;
  }

  private DeviceTime count(Row row) throws BadLineException {
    OptionalDouble count =
        row
            .measure(timeIndex)
            .filter(
                measure -> measure.unit().isEmpty() || first != null || measure.unit().equals("s"))
            .stream()
            .mapToDouble(Measure::value)
            .filter(Double::isFinite)
            .findFirst();
    if (count.isEmpty() || dateColumn.isPresent()) {
      throw new BadLineException(Timestamps.NO_TIME);
    }
    checkNoDayFractions(count.getAsDouble(), row);
    if (unit == TimeUnit.AUTO) {
      doubtedSeconds = TimeUnit.named(name) == TimeUnit.AUTO ? count.getAsDouble() : Double.NaN;
      unit =
          TimeUnit.guess(name, count.getAsDouble())
              .orElseThrow(
                  () ->
                      new UnreadableInputException(
                          "line %d: the time %s could be seconds or a spreadsheet's date. Set time_unit to \"seconds\", \"milliseconds\" or \"excel-days\""
                              .formatted(row.line().number(), row.text(timeIndex))));
    }
    return unit.time(count.getAsDouble());
  }
}
