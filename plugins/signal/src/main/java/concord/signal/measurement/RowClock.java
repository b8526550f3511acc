package concord.signal.measurement;

import concord.api.DeviceTime;
import concord.api.SettingException;
import concord.api.Settings;
import concord.signal.internal.time.TimeCells;
import concord.signal.internal.time.TimeColumn;
import concord.signal.internal.time.TimeSettings;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row of a table its time: from a column, from a terminal's stamp, by counting rows, or
 * none.
 */
final class RowClock {
  private static final Pattern MILLISECONDS =
      Pattern.compile("(?i)fraction of second|ms|msec|milliseconds?");

  private final Settings settings;
  private final Optional<Double> intervalSeconds;
  private final Consumer<String> warnings;
  private @Nullable TimeColumn column;
  private OptionalInt millisecondColumn = OptionalInt.empty();
  private @Nullable DeviceTime first;
  private long rows;

  RowClock(Settings settings, Consumer<String> warnings) {
    if (settings.find(MeasurementTable.DATE).isPresent()
        && settings.find(MeasurementTable.TIME).isEmpty()) {
      throw new SettingException(
          "date", "'date' needs 'time' as well; for one column with both, use 'time' alone");
    }
    TimeSettings.check(settings);
    this.settings = settings;
    this.intervalSeconds = settings.find(MeasurementTable.INTERVAL_S);
    this.warnings = warnings;
  }

  Stream<String> wanted() {
    return Stream.of(MeasurementTable.TIME, MeasurementTable.DATE)
        .flatMap(setting -> settings.find(setting).stream());
  }

  /** Where the settings put the time. A terminal's stamp is the start of the first cell. */
  Optional<TimeCells> givenCells(Header header) {
    boolean stamped =
        header.examples().stream().limit(1).anyMatch(row -> !row.stampedTime().isEmpty());
    Optional<String> time = settings.find(MeasurementTable.TIME);
    if (stamped
        && time.map(List.of("1", Header.at(0))::contains).orElse(intervalSeconds.isEmpty())) {
      return Optional.of(TimeCells.STAMP);
    }
    return time.map(
        name ->
            TimeCells.of(
                header,
                header.index(name),
                settings.find(MeasurementTable.DATE).stream().mapToInt(header::index).findAny()));
  }

  boolean countsRows() {
    return intervalSeconds.isPresent();
  }

  void locate(Header header, Optional<TimeCells> cells) {
    column = cells.map(found -> new TimeColumn(header, found, settings, warnings)).orElse(null);
    millisecondColumn =
        cells.stream()
            .mapToInt(found -> found.time() + 1)
            .filter(next -> holdsMilliseconds(header, next))
            .findAny();
  }

  boolean hasColumn() {
    return column != null;
  }

  OptionalInt millisecondColumn() {
    return millisecondColumn;
  }

  List<Map<String, String>> readings() {
    return column == null ? List.of(Map.of()) : column.readings();
  }

  String inWords() {
    return column != null
        ? column.inWords()
        : intervalSeconds
            .map(seconds -> "Rows are " + seconds + " s apart")
            .orElse("The rows have no time");
  }

  /** Time that is kept by counting rows moves on. */
  void passRow() {
    rows += first == null ? 0 : 1;
  }

  DeviceTime read(Row row) throws BadLineException {
    long before = rows++;
    DeviceTime time =
        column != null
            ? column.read(row)
            : intervalSeconds
                .<DeviceTime>map(
                    seconds ->
                        new DeviceTime.Counter(
                            Duration.ofNanos(Math.round(before * seconds * 1e9))))
                .orElse(DeviceTime.NONE);
    if (first == null) {
      first = time;
    } else if (first.getClass() != time.getClass()) {
      throw new BadLineException("its time is not written as those of the rows above");
    }
    return millisecondColumn.isEmpty()
        ? time
        : time.plus(
            Duration.ofMillis((long) row.optionalNumber(millisecondColumn.getAsInt()).orElse(0)));
  }

  void finish() {
    if (column != null && first == null) {
      column.explainAbsence();
    }
  }

  /** Some loggers write whole seconds, and the rest in the next column. */
  private static boolean holdsMilliseconds(Header header, int column) {
    return column > 0
        && column < header.names().size()
        && MILLISECONDS.matcher(header.plainName(column)).matches()
        && header.examples().stream()
            .allMatch(
                row ->
                    row.text(column - 1).matches(".*:\\d\\d")
                        && row.text(column).matches("\\d{0,3}"));
  }
}
