package concord.signal.internal.time;

import concord.api.DeviceTime;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.table.ColumnUnit;
import concord.signal.table.Header;
import concord.signal.table.Measure;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times that are plain numbers: elapsed, a counter, seconds since 1970 or a spreadsheet's days. */
public final class NumericTimes implements TimeFormat {
  private static final Quantity TIME = new Quantity("time", "Time", "ms");
  private static final Pattern OTHER_UNIT =
      Pattern.compile("(?i)ticks?|counts?|samples?|frames?|(1/\\d+|\\d[\\d.]*) ?[mu]?s(ec)?");
  private static final double MAX_SECONDS = 9e9;

  /** In seconds since 1970: the years 2001 to 2096. */
  private static final Range THIS_CENTURY = new Range(1e9, 4e9);

  private static final List<TimeUnit> EPOCHS =
      List.of(
          TimeUnit.EPOCH_SECONDS,
          TimeUnit.EPOCH_MILLISECONDS,
          TimeUnit.EPOCH_MICROSECONDS,
          TimeUnit.EPOCH_NANOSECONDS);

  private final int column;
  private final TimeUnit unit;
  private final Optional<Double> tickHz;
  private final Optional<LocalDateTime> start;

  private NumericTimes(
      int column, TimeUnit unit, Optional<Double> tickHz, Optional<LocalDateTime> start) {
    this.column = column;
    this.unit = unit;
    this.tickHz = tickHz;
    this.start = start;
  }

  static NumericTimes detect(Header header, int column, List<Row> examples, Settings settings) {
    TimeUnit unit = settings.find(TimeSettings.UNIT).orElse(TimeUnit.AUTO);
    Optional<Double> tickHz = settings.find(TimeSettings.TICK_HZ);
    if (unit == TimeUnit.AUTO && tickHz.isEmpty()) {
      unit = unitOf(header, column, examples);
    }
    return new NumericTimes(column, unit, tickHz, blockStart(header));
  }

  /** The unit that a column states, or in which its numbers are a date; {@code AUTO} if neither. */
  public static TimeUnit evidentUnit(Header header, int column, Row first) {
    TimeUnit stated =
        Stream.of(
                first.measure(column).map(Measure::unit).orElse(""),
                ColumnUnit.of(header, column, TIME).in(first),
                header.names().get(column))
            .map(TimeUnit::named)
            .filter(unit -> unit != TimeUnit.AUTO)
            .findFirst()
            .orElse(TimeUnit.AUTO);
    double count = first.optionalNumber(column).orElse(0);
    return EPOCHS.stream()
        .filter(
            epoch ->
                THIS_CENTURY.contains(count * epoch.seconds())
                    && (stated == TimeUnit.AUTO || epoch.seconds() <= stated.seconds()))
        .findFirst()
        .orElse(stated);
  }

  /** The median of the steps from row to row that are not zero; NaN if there is none. */
  public static double usualStep(List<Row> rows, int column) {
    double[] counts =
        rows.stream().flatMapToDouble(row -> row.optionalNumber(column).stream()).toArray();
    double[] steps =
        IntStream.range(1, counts.length)
            .mapToDouble(at -> Math.abs(counts[at] - counts[at - 1]))
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2];
  }

  /** A number, bare or with a unit of time. What follows the 9 of 9h30 is none. */
  static Optional<Double> count(Row row, int column) {
    return row.measure(column)
        .filter(
            count ->
                count.unit().isEmpty()
                    || (count.unit().matches("\\p{L}+")
                        && TimeUnit.named(count.unit()) != TimeUnit.AUTO))
        .map(Measure::value)
        .filter(Double::isFinite);
  }

  static Duration seconds(double seconds) throws BadLineException {
    if (Math.abs(seconds) > MAX_SECONDS) {
      throw new BadLineException("its time is too large");
    }
    return Duration.of(Math.round(seconds * 1e6), ChronoUnit.MICROS);
  }

  @Override
  public DeviceTime read(Row row) throws BadLineException {
    double count = count(row, column).orElseThrow(() -> new BadLineException(NO_TIME));
    DeviceTime time =
        tickHz.isPresent()
            ? new DeviceTime.Counter(seconds(count / tickHz.get()))
            : unit.time(count);
    return start.isPresent() && time instanceof DeviceTime.Elapsed
        ? new DeviceTime.Local(start.get().plus(time.sinceZero()))
        : time;
  }

  @Override
  public String inWords() {
    return tickHz.isPresent()
        ? "a counter of " + tickHz.get() + " ticks a second"
        : unit == TimeUnit.AUTO ? "seconds, though it states no unit" : unit.inWords();
  }

  private static TimeUnit unitOf(Header header, int column, List<Row> examples) {
    Row first = examples.get(0);
    if (OTHER_UNIT.matcher(header.unit(column)).matches()) {
      throw new UnreadableInputException(
          "the time %s is in %s, which is not a unit that Concord knows. Set tick_hz to its counts a second"
              .formatted(header.label(column), header.unit(column)));
    }
    TimeUnit evident = evidentUnit(header, column, first);
    if (evident != TimeUnit.AUTO) {
      return evident;
    }
    double count = first.optionalNumber(column).orElseThrow();
    double step = usualStep(examples, column);
    if (looksLikeClock(examples, column, step)) {
      throw new UnreadableInputException(
          "line %d: the time %s looks like hours, minutes and seconds without colons. Set time_format to \"Hmmss\", or time_unit to \"seconds\""
              .formatted(first.lineNumber(), first.text(column)));
    }
    boolean isFraction = count < 1 && step < 1e-3 && count > 10 * step;
    TimeUnit days = count > 730_000 && count < 767_000 ? TimeUnit.MATLAB_DAYS : TimeUnit.EXCEL_DAYS;
    boolean mayBeDays =
        isFraction
            || (count > 36_500 && count < 73_000)
            || (days == TimeUnit.MATLAB_DAYS && step < 1);
    if (!mayBeDays) {
      return TimeUnit.AUTO;
    } else if (isStepOfDays(step)) {
      return days;
    }
    throw new UnreadableInputException(
        "line %d: the time %s could be seconds or a spreadsheet's %s. Set time_unit to \"seconds\", \"milliseconds\" or \"%s\""
            .formatted(
                first.lineNumber(),
                first.text(column),
                isFraction ? "fraction of a day" : "date",
                days.id()));
  }

  /** Such numbers go from 90059 to 90100, and never end in 60 to 99. */
  private static boolean looksLikeClock(List<Row> examples, int column, double step) {
    return step < 40
        && examples.stream().allMatch(row -> row.text(column).matches("[012]?\\d[0-5]\\d[0-5]\\d"))
        && examples.stream().map(row -> row.text(column).replaceFirst("..$", "")).distinct().count()
            > 1;
  }

  /** A step of days is a round number of seconds, and no round number itself. */
  private static boolean isStepOfDays(double step) {
    double seconds = step * TimeUnit.EXCEL_DAYS.seconds();
    double perSecond = 1 / seconds;
    return step < 0.1
        && (isNearlyWhole(seconds) || isNearlyWhole(perSecond))
        && !isNearlyWhole(step * 1e4);
  }

  private static boolean isNearlyWhole(double value) {
    return value > 0.5 && Math.abs(value - Math.rint(value)) < 0.02;
  }

  /** LabChart counts each block's seconds from a moment that it states above the block. */
  private static Optional<LocalDateTime> blockStart(Header header) {
    if (!header.property("TimeFormat").stream().allMatch("StartOfBlock"::equals)) {
      return Optional.empty();
    }
    return header.property("ExcelDateTime").stream()
        .limit(1)
        .map(days -> days.replace(',', '.'))
        .filter(days -> days.matches("\\d\\.\\d+e\\+0*4|\\d{5}(\\.\\d+)?"))
        .map(
            days ->
                TimeUnit.EXCEL_DAY_ZERO.plus(
                    Math.round(Double.parseDouble(days) * 86_400_000), ChronoUnit.MILLIS))
        .findFirst();
  }
}
