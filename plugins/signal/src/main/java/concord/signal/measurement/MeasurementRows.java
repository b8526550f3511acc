package concord.signal.measurement;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.internal.time.TimeCells;
import concord.signal.internal.time.TimeColumn;
import concord.signal.internal.time.TimeFinder;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Turns each row into one sample for each channel. */
final class MeasurementRows implements RowHandler {
  private final Settings settings;
  private final Output output;
  private final MeasurementTable.Judge judge;
  private final RowClock clock;
  private final List<ChannelColumn> given;
  private final Set<String> warnedOf = new HashSet<>();
  private List<ValueColumn> values = List.of();
  private List<Map<String, String>> readings = List.of();
  private Header header = new Header(List.of());

  MeasurementRows(Settings settings, Output output, MeasurementTable.Judge judge) {
    this.settings = settings;
    this.judge = judge;
    this.output = output;
    this.clock = new RowClock(settings, this::warn);
    this.given = ChannelColumn.in(settings);
  }

  List<String> wanted() {
    return Stream.concat(clock.wanted(), given.stream().map(ChannelColumn::column)).toList();
  }

  /** The settings that describe the table, once it has begun: one set for each way to read it. */
  List<Map<String, String>> readings() {
    return readings;
  }

  @Override
  public void header(Header header) {
    this.header = header;
    boolean proposes = given.isEmpty() && !clock.countsRows();
    Optional<TimeCells> time =
        clock.givenCells(header).or(() -> proposes ? TimeFinder.in(header) : Optional.empty());
    clock.locate(header, time);
    Optional<String> mixed = TableDoubts.mixedSources(header);
    if (mixed.isPresent() && given.isEmpty()) {
      throw new UnreadableInputException(mixed.get());
    }
    mixed.ifPresent(this::warn);
    time.flatMap(cells -> TableDoubts.otherTimes(header, cells.time())).ifPresent(this::warn);
    List<ChannelColumn> columns = given.isEmpty() ? proposedColumns(time) : given;
    values = columns.stream().map(column -> new ValueColumn(column, header, settings)).toList();
    values.forEach(column -> column.doubt().ifPresent(this::warn));
    readings = clock.readings().stream().map(format -> asSettings(time, format, columns)).toList();
    Stream.concat(
            Stream.of(header.description(), clock.inWords()),
            values.stream()
                .sorted(Comparator.comparingInt(ValueColumn::index))
                .flatMap(column -> column.inWords().stream()))
        .forEach(fact -> output.event(new Event(Event.Kind.DESCRIPTION, fact, DeviceTime.NONE)));
  }

  @Override
  public void emptyRow() {
    clock.passRow();
  }

  @Override
  public void misshapenRow() {
    clock.passRow();
  }

  @Override
  public void row(Row row) throws BadLineException {
    DeviceTime when = clock.read(row);
    List<Sample> samples = values.stream().map(column -> column.read(row, when)).toList();
    if (!clock.hasColumn() && samples.stream().allMatch(ValueColumn::isUnreadable)) {
      throw new BadLineException("holds no number");
    }
    output.accepted(when);
    samples.stream().map(judge.of(header, row)).forEach(output::sample);
    for (Sample sample : samples) {
      String name = sample.channel().name();
      if (sample.flags().contains(Validity.FRACTION) && warnedOf.add(name)) {
        warn(
            "line %d: %2$s is at most 1, and so invalid. If it is a fraction, set units = { %2$s = \"fraction\" }"
                .formatted(row.lineNumber(), name),
            when);
      } else if (ValueColumn.isUnreadable(sample) && warnedOf.add(name)) {
        warn(
            "line %d is the first whose %s is not a number in a fitting unit. Such cells count as missing"
                .formatted(row.lineNumber(), name),
            when);
      }
    }
  }

  @Override
  public void finish() {
    clock.finish();
  }

  private List<ChannelColumn> proposedColumns(Optional<TimeCells> time) {
    IntPredicate unfit =
        at ->
            clock.millisecondColumn().equals(OptionalInt.of(at))
                || time.filter(
                        cells ->
                            cells.columns().contains(at)
                                || TableDoubts.hasOtherTimes(header, cells.time(), at))
                    .isPresent();
    Optional<Duration> step =
        time.map(cells -> TimeColumn.usualStep(header, cells, settings))
            .orElseGet(
                () ->
                    settings
                        .find(MeasurementTable.INTERVAL_S)
                        .map(seconds -> Duration.ofMillis(Math.round(seconds * 1000))));
    return ColumnFinder.in(
        header, step, unfit, settings.find(MeasurementTable.UNITS).orElse(Map.of()));
  }

  private Map<String, String> asSettings(
      Optional<TimeCells> time, Map<String, String> format, List<ChannelColumn> columns) {
    Map<String, String> found = new LinkedHashMap<>();
    time.filter(cells -> !cells.equals(TimeCells.STAMP))
        .ifPresent(
            cells -> {
              cells
                  .date()
                  .ifPresent(
                      date -> found.put(MeasurementTable.DATE.key(), header.reference(date)));
              found.put(MeasurementTable.TIME.key(), header.reference(cells.time()));
            });
    if (time.isEmpty()) {
      header.property("Interval").stream()
          .filter(text -> text.matches("[\\d.]+ s"))
          .limit(1)
          .forEach(text -> found.put(MeasurementTable.INTERVAL_S.key(), text.replace(" s", "")));
    }
    found.putAll(format);
    columns.forEach(
        column ->
            found.put(
                MeasurementTable.COLUMNS.key() + "." + column.channel().name(), column.column()));
    return columns.isEmpty() ? Map.of() : found;
  }

  private void warn(String warning) {
    warn(warning, DeviceTime.NONE);
  }

  private void warn(String warning, DeviceTime time) {
    output.event(new Event(Event.Kind.WARNING, warning, time));
  }
}
