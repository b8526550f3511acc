package concord.signal.sensor;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Settings;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Gives each row of a sensor its time: from its counter, from the rate, or none. */
final class SensorRows<M> implements RowHandler {
  private static final String SEQUENCE_COLUMN = "seq";

  /** Past the year 2255 in epoch milliseconds, and so a garbled count. */
  private static final double MAX_MILLIS = 9e12;

  private final Settings settings;
  private final Output output;
  private final SensorHandler<M> handler;
  private final ExtraColumns extras;
  private final Optional<Double> rateHz;
  private CounterCheck<Content<M>> counter;
  private OptionalInt counterColumn = OptionalInt.empty();
  private OptionalInt sequenceColumn = OptionalInt.empty();
  private int[] wantedColumns = {};
  private double millisPerCount = 1;
  private int width;
  private boolean hasRows;
  private long ticks;
  private double nextSequence = Double.NaN;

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
    this.counter = counter();
  }

  @Override
  public void header(Header header) {
    if (hasRows) {
      finish();
    }
    OptionalInt timeColumn =
        header.find(settings.find(SensorLines.TIME).orElse(SensorLines.USUAL_TIME_COLUMN));
    sequenceColumn = header.find(SEQUENCE_COLUMN);
    // Numbered lines at a known rate are as good as a clock, and show the ones that were lost.
    boolean bySequence = timeColumn.isEmpty() && rateHz.isPresent();
    counterColumn = bySequence ? sequenceColumn : timeColumn;
    millisPerCount = bySequence ? 1000 / rateHz.orElseThrow() : 1;
    counter = counter();
    wantedColumns = handler.wanted().stream().mapToInt(header::index).toArray();
    width = header.names().size();
    while (width > 0 && header.names().get(width - 1).isEmpty()) {
      width--;
    }
    Set<Integer> used = new HashSet<>(handler.header(header));
    timeColumn.ifPresent(used::add);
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
    if (counterColumn.isPresent()) {
      double count = row.number(counterColumn.getAsInt());
      if (Math.abs(count) * millisPerCount > MAX_MILLIS) {
        throw new BadLineException("its time is too large for a count of milliseconds");
      }
      counter.next(content, count, row.lineNumber());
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
    ticks++;
  }

  /** A garbled line took its turn too, so time kept by the rate moves on. */
  void lineLost() {
    ticks += hasRows ? 1 : 0;
    nextSequence++;
  }

  @Override
  public void interrupted() {
    finish();
    nextSequence = Double.NaN;
  }

  @Override
  public void finish() {
    counter.flush();
    gap();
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
      output.event(
          new Event(
              Event.Kind.WARNING, "seq skips, so lines were lost on the way", DeviceTime.NONE));
    }
    nextSequence = sequence + 1;
  }

  private CounterCheck<Content<M>> counter() {
    return new CounterCheck<>(
        output, millisPerCount, handler.longestStep(), this::measured, this::gap);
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
