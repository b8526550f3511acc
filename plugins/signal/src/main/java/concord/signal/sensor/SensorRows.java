package concord.signal.sensor;

import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Settings;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** Gives each row of a sensor its time: from its counter column, from the rate, or none. */
final class SensorRows<M> implements RowHandler {
  /** Past the year 2255 in epoch milliseconds, and so a garbled count. */
  private static final double LARGEST_COUNT_MS = 9e12;

  private final Settings settings;
  private final Output output;
  private final SensorHandler<M> handler;
  private final CounterCheck<M> counter;
  private final Optional<Double> rateHz;
  private OptionalInt timeColumn = OptionalInt.empty();
  private int width;
  private boolean hasRows;
  private long ticks;

  SensorRows(Settings settings, Output output, SensorHandler<M> handler) {
    this.settings = settings;
    this.output = output;
    this.handler = handler;
    this.counter = new CounterCheck<>(output, handler);
    this.rateHz = settings.find(SensorLines.RATE);
  }

  @Override
  public void header(Header header) {
    counter.flush();
    timeColumn = header.find(settings.find(SensorLines.TIME).orElse(SensorLines.USUAL_TIME_COLUMN));
    width = header.names().size();
    while (width > 0 && header.names().get(width - 1).isEmpty()) {
      width--;
    }
    handler.header(header);
  }

  @Override
  public void row(Row row) throws BadLineException {
    // A lost delimiter would shift every later value into the wrong column.
    if (row.size() < width) {
      throw new BadLineException("fewer cells than the table has columns");
    }
    M measurement = handler.read(row);
    if (timeColumn.isPresent()) {
      double countMs = row.number(timeColumn.getAsInt());
      if (Math.abs(countMs) > LARGEST_COUNT_MS) {
        throw new BadLineException("its time is too large for a count of milliseconds");
      }
      counter.next(measurement, countMs, row.line(), row.line().number() == 1);
    } else {
      DeviceTime time =
          rateHz
              .<DeviceTime>map(
                  rate -> new DeviceTime.Counter(Duration.ofNanos(Math.round(ticks * 1e9 / rate))))
              .orElse(DeviceTime.NONE);
      output.accepted(time);
      handler.measured(measurement, time);
    }
    ticks++;
    hasRows = true;
  }

  /** A garbled line took its turn too, so time kept by the rate moves on. */
  void lineLost() {
    ticks += hasRows ? 1 : 0;
  }

  @Override
  public void interrupted() {
    finish();
  }

  @Override
  public void finish() {
    counter.flush();
    handler.gap();
  }
}
