package concord.signal.sensor;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.internal.time.TimeCells;
import concord.signal.internal.time.TimeSettings;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each row of a sensor its time: from its counter, from the rate, or none. */
final class SensorRows<M> implements RowHandler {
  private static final String SEQUENCE_COLUMN = "seq";
  private static final Pattern OTHER_COUNTERS =
      Pattern.compile("(?i)millis|micros|(t|time|timestamp)[ _(\\[]+[mun]?s[)\\]]?");

  /** Past the year 2255 in epoch milliseconds, and so a garbled count. */
  private static final double MAX_MILLIS = 9e12;

  private final Settings settings;
  private final Output output;
  private final SensorHandler<M> handler;
  private final ExtraColumns extras;
  private final Optional<Double> rateHz;
  private @Nullable Timed<M> timed;
  private OptionalInt sequenceColumn = OptionalInt.empty();
  private int[] wantedColumns = {};

  private int width;
  private boolean hasRows;
  private boolean isLive;
  private long ticks;
  private double nextSequence = Double.NaN;

  private record Timed<M>(SensorClock clock, CounterCheck<Content<M>> counter) {}

  private static final class Content<M> {
    private final M measurement;
    private final double[] extras;

    Content(M measurement, double[] extras) {
      this.measurement = measurement;
      this.extras = extras;
    }
  }

  SensorRows(Settings settings, Output output, SensorHandler<M> handler) {
    this.settings = settings;
    this.output = output;
    this.handler = handler;
    this.extras = new ExtraColumns(output);
    this.rateHz = settings.find(SensorLines.RATE);
    TimeSettings.check(settings);
  }

  @Override
  public void header(Header header) {
    if (hasRows) {
      endStretch();
    }
    sequenceColumn = header.find(SEQUENCE_COLUMN);
    Optional<TimeCells> time = timeCells(header);
    Optional<SensorClock> clock =
        time.map(cells -> SensorClock.detect(header, cells, settings, handler, this::warn))
            // Numbered lines at a known rate are as good as a clock, and show the ones that were
            // lost.
            .or(
                () ->
                    rateHz
                        .filter(rate -> sequenceColumn.isPresent())
                        .map(rate -> SensorClock.bySequence(sequenceColumn.getAsInt(), rate)));
    timed =
        clock
            .map(
                found ->
                    new Timed<M>(
                        found,
                        new CounterCheck<>(
                            output, found, handler.longestStep(), this::measured, this::gap)))
            .orElse(null);
    Stream.of(
            header.description(),
            clock
                .map(SensorClock::inWords)
                .or(() -> rateHz.map(rate -> "Lines come at " + rate + " a second"))
                .orElse("The lines have no time"))
        .forEach(fact -> output.event(new Event(Event.Kind.DESCRIPTION, fact, DeviceTime.NONE)));
    wantedColumns = handler.wanted().stream().mapToInt(header::index).toArray();
    width = header.names().size();
    while (width > 0 && header.names().get(width - 1).isEmpty()) {
      width--;
    }
    Set<Integer> used = new HashSet<>(handler.header(header));
    time.map(TimeCells::time).ifPresent(used::add);
    sequenceColumn.ifPresent(used::add);
    extras.header(header, used, handler.channels());
  }

  @Override
  public void row(Row row) throws BadLineException {
    // A lost delimiter would shift every later value into the wrong column.
    if (row.size() < width) {
      throw new BadLineException("fewer cells than the table has columns");
    }
    if (isAnotherSensors(row)) {
      checkSequence(row);
      return;
    }
    Content<M> content = new Content<>(handler.read(row), extras.read(row));
    Timed<M> counted = timed;
    if (counted != null) {
      double count = counted.clock().count().in(row);
      if (Math.abs(count) * counted.clock().millisPerCount() > MAX_MILLIS) {
        throw new BadLineException("its time is too large for its unit");
      }
      counted.counter().next(content, count, row.lineNumber());
    } else {
      DeviceTime time =
          rateHz
              .<DeviceTime>map(
                  rate -> new DeviceTime.Counter(Duration.ofNanos(Math.round(ticks * 1e9 / rate))))
              .orElse(DeviceTime.NONE);
      output.accepted(time);
      measured(content, time);
    }
    checkSequence(row);
    ticks++;
    hasRows = true;
  }

  @Override
  public void emptyRow() {
    ticks += hasRows ? 1 : 0;
  }

  /** A garbled line took its turn too, so time kept by the rate moves on. */
  void lineLost() {
    ticks += hasRows ? 1 : 0;
    nextSequence++;
  }

  @Override
  public void interrupted() {
    isLive = true;
    endStretch();
    nextSequence = Double.NaN;
  }

  @Override
  public void finish() {
    endStretch();
    Optional<String> why = hasRows && !isLive ? handler.whyNoResult() : Optional.empty();
    if (why.isPresent() && !extras.hasGivenValues()) {
      throw new UnreadableInputException(why.get());
    }
    why.ifPresent(this::warn);
  }

  /**
   * The column that the settings or the format name. Without a rate, one that states its unit or a
   * terminal's stamp will do.
   */
  private Optional<TimeCells> timeCells(Header header) {
    OptionalInt named =
        header.find(settings.find(SensorLines.TIME).orElse(SensorLines.USUAL_TIME_COLUMN));
    IntStream others =
        IntStream.range(0, header.names().size())
            .filter(at -> OTHER_COUNTERS.matcher(header.names().get(at)).matches());
    IntStream stamp =
        header.examples().stream()
            .limit(1)
            .filter(row -> !row.stampedTime().isEmpty())
            .mapToInt(row -> TimeCells.STAMP.time());
    return IntStream.concat(
            named.stream(),
            rateHz.isPresent() ? IntStream.empty() : IntStream.concat(others, stamp))
        .mapToObj(at -> TimeCells.of(header, at, OptionalInt.empty()))
        .findFirst();
  }

  private void endStretch() {
    if (timed != null) {
      timed.counter().flush();
    }
    gap();
  }

  private void warn(String warning) {
    output.event(new Event(Event.Kind.WARNING, warning, DeviceTime.NONE));
  }

  /** A board with two sensors may print one table, and leave the idle sensor's cells empty. */
  private boolean isAnotherSensors(Row row) {
    for (int column : wantedColumns) {
      if (!row.isEmpty(column)) {
        return false;
      }
    }
    return true;
  }

  private void checkSequence(Row row) {
    double sequence =
        sequenceColumn.isEmpty()
            ? Double.NaN
            : row.optionalNumber(sequenceColumn.getAsInt()).orElse(Double.NaN);
    // A board may number the lines of all its sensors together, so with a tag a skip means nothing.
    if (sequence > nextSequence && settings.find(SensorLines.TAG).isEmpty()) {
      warn("the column seq skips numbers, so lines were lost");
    }
    nextSequence = sequence + 1;
  }

  private void measured(Content<M> content, DeviceTime time) {
    handler.measured(content.measurement, time);
    extras.measured(content.extras, time);
  }

  private void gap() {
    handler.gap();
    extras.flush();
  }
}
