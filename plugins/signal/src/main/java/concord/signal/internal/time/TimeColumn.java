package concord.signal.internal.time;

import concord.api.DeviceTime;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The times of one table. Their format is detected from the first rows that have a time, and every
 * other row must follow it.
 */
public final class TimeColumn {
  /** Rows are tried in steps, so that the whole preview counts though only these many are read. */
  private static final int EXAMPLES = 200;

  private final Header header;
  private final TimeCells cells;
  private final Settings settings;
  private final Consumer<String> warnings;
  private @Nullable TimeFormat format;
  private @Nullable Row firstWithoutTime;
  private boolean lacksDateOrder;

  public TimeColumn(Header header, TimeCells cells, Settings settings, Consumer<String> warnings) {
    this.header = header;
    this.cells = cells;
    this.settings = settings;
    this.warnings = warnings;
    this.format = detect(header.examples());
  }

  /** What kind of time a text is. */
  public enum Kind {
    DATE_AND_TIME,
    CLOCK,
    DATE,
    OTHER
  }

  public static Kind kindOf(String text) {
    Optional<WrittenTime> time = WrittenTime.parse(text);
    if (time.isPresent()) {
      return time.get().date().isEmpty()
          ? Kind.CLOCK
          : WrittenDate.parse(time.get().date()).isPresent() ? Kind.DATE_AND_TIME : Kind.OTHER;
    }
    return WrittenDate.parse(text).isPresent() ? Kind.DATE : Kind.OTHER;
  }

  /** The median step between a table's first rows, if it has two times that differ. */
  public static Optional<Duration> usualStep(Header header, TimeCells cells, Settings settings) {
    // The order of day and month makes no difference within a day.
    TimeColumn column = new TimeColumn(header, cells, settings, warning -> {});
    if (column.lacksDateOrder) {
      column =
          new TimeColumn(
              header, cells, settings.with(TimeSettings.DATE_ORDER, "dmy"), warning -> {});
    }
    List<Duration> times = new ArrayList<>();
    for (Row row : header.examples().subList(0, Math.min(header.examples().size(), 20))) {
      try {
        times.add(column.read(row).sinceZero());
      } catch (BadLineException noTime) {
        // It is rejected when its turn comes.
      }
    }
    List<Duration> steps =
        IntStream.range(1, times.size())
            .mapToObj(at -> times.get(at).minus(times.get(at - 1)).abs())
            .filter(step -> !step.isZero())
            .sorted()
            .toList();
    return steps.isEmpty() ? Optional.empty() : Optional.of(steps.get(steps.size() / 2));
  }

  public DeviceTime read(Row row) throws BadLineException {
    TimeFormat known = format == null ? detect(List.of(row)) : format;
    if (known == null) {
      firstWithoutTime = firstWithoutTime == null ? row : firstWithoutTime;
      throw new BadLineException(TimeFormat.NO_TIME);
    }
    format = known;
    return known.read(row);
  }

  /** Fails if there were rows, and none had a time. */
  public void explainAbsence() {
    if (format == null && firstWithoutTime != null) {
      throw new UnreadableInputException(
          "line %d: '%s' in %s is not a time %s"
              .formatted(
                  firstWithoutTime.lineNumber(),
                  cells
                      .text(firstWithoutTime)
                      .replaceAll("\\p{Cntrl}", "?")
                      .replaceFirst("(?<=.{60}).+", "..."),
                  cells.inWords(header),
                  settings
                      .find(TimeSettings.FORMAT)
                      .map(given -> "of the time_format \"" + given + "\". Correct that setting")
                      .orElse(
                          "that Concord knows, such as 2024-02-14 09:00:00, 09:00:00 or a number of seconds. Check 'time', or set time_format, as in \"dd.MM.yyyy HH.mm.ss\"")));
    }
  }

  public String inWords() {
    return "The time is in "
        + cells.inWords(header)
        + (format == null ? "" : ", read as " + format.inWords());
  }

  /** The settings that would give this format: one set, or one for each way to read its dates. */
  public List<Map<String, String>> readings() {
    return lacksDateOrder
        ? Stream.of("dmy", "mdy")
            .map(order -> Map.of(TimeSettings.DATE_ORDER.key(), order))
            .toList()
        : List.of(format == null ? Map.of() : format.settings());
  }

  private @Nullable TimeFormat detect(List<Row> rows) {
    Optional<PatternedTimes> given = settings.find(TimeSettings.FORMAT).map(PatternedTimes::new);
    if (given.isPresent()) {
      return given.get().isMinutesAndSeconds()
          ? new MinutesAndSeconds(cells)
          : rows.stream().anyMatch(row -> given.get().parse(cells.text(row)).isPresent())
              ? given.get().in(cells)
              : null;
    }
    List<Row> some =
        IntStream.range(0, rows.size())
            .filter(
                at -> at < 10 || at % (1 + rows.size() / EXAMPLES) == 0 || at == rows.size() - 1)
            .mapToObj(rows::get)
            .toList();
    List<WrittenTime> written =
        some.stream()
            .flatMap(row -> cells.parse(row).stream())
            .filter(time -> time.date().isEmpty() || WrittenDate.parse(time.date()).isPresent())
            .toList();
    List<Row> counted =
        !cells.isOneCell() || 2 * written.size() >= some.size()
            ? List.of()
            : rows.stream().filter(this::hasCount).toList();
    if (!counted.isEmpty()) {
      return NumericTimes.detect(header, cells.time(), counted, settings);
    }
    return written.isEmpty() ? null : clockFormat(written, some.get(0));
  }

  private boolean hasCount(Row row) {
    return NumericTimes.count(row, cells.time()).isPresent();
  }

  /**
   * Two numbers are hours and minutes, unless they cannot be, or begin at zero as a stopwatch does.
   */
  private TimeFormat clockFormat(List<WrittenTime> written, Row first) {
    String name = cells.time() < 0 ? "" : header.names().get(cells.time()).toLowerCase(Locale.ROOT);
    boolean isShort = written.get(0).isShort();
    if (isShort
        && (written.stream().anyMatch(WrittenTime::cannotBeHours)
            || name.matches(".*\\bm(m|in)?:s.*"))) {
      return new MinutesAndSeconds(cells);
    }
    boolean inDoubt = isShort && !name.contains("h:m");
    boolean isStopwatch =
        inDoubt
            && written.get(0).hour() == 0
            && written.stream()
                .dropWhile(time -> time.hour() < 23)
                .noneMatch(time -> time.hour() == 0);
    if (inDoubt) {
      warnings.accept(
          "line %d: %s is read as %s. If it is %s, set time_format to \"%s\""
              .formatted(
                  first.lineNumber(),
                  cells.text(first),
                  isStopwatch ? "minutes and seconds" : "hours and minutes",
                  isStopwatch ? "hours and minutes" : "minutes and seconds",
                  isStopwatch ? "HH:mm" : MinutesAndSeconds.PATTERN));
    } else if (written.size() > 1
        && written.get(0).second() < 0
        && new HashSet<>(written).size() < written.size()) {
      warnings.accept(
          "line %d: %s is read as hours and minutes, yet several rows share one time. If a spreadsheet has dropped the seconds, save the times as hh:mm:ss"
              .formatted(first.lineNumber(), cells.text(first)));
    }
    if (isStopwatch) {
      return new MinutesAndSeconds(cells);
    }
    ClockTimes clock =
        new ClockTimes(
            cells,
            written,
            settings.find(TimeSettings.DATE_ORDER).orElse(DateOrder.AUTO),
            name.matches(".*(?<![a-z])(utc|gmt)(?![a-z]| ?[-+]).*"));
    lacksDateOrder = clock.lacksOrder(written);
    return clock;
  }
}
