package concord.signal.sensor;

import concord.api.DeviceTime;
import concord.api.Settings;
import concord.signal.internal.time.NumericTimes;
import concord.signal.internal.time.TimeCells;
import concord.signal.internal.time.TimeColumn;
import concord.signal.internal.time.TimeSettings;
import concord.signal.internal.time.TimeUnit;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What a sensor's lines are timed by: a counter in any unit, an epoch time, or a written time.
 *
 * @param zero the reading that a count of 0 stands for
 */
record SensorClock(Count count, double millisPerCount, DeviceTime zero, String inWords) {
  static final DeviceTime COUNTER_ZERO = new DeviceTime.Counter(Duration.ZERO);

  /** The count in one row. */
  interface Count {
    double in(Row row) throws BadLineException;
  }

  /** That of lines that are numbered, and come at a known rate. */
  static SensorClock bySequence(int column, double rateHz) {
    return new SensorClock(
        row -> row.number(column), 1000 / rateHz, COUNTER_ZERO, "Lines are timed by their numbers");
  }

  static SensorClock detect(
      Header header,
      TimeCells cells,
      Settings settings,
      SensorHandler<?> handler,
      Consumer<String> warnings) {
    Row first = header.examples().get(0);
    boolean written =
        cells.equals(TimeCells.STAMP)
            || settings.find(TimeSettings.FORMAT).isPresent()
            || first.text(cells.time()).contains(":");
    SensorClock clock =
        written
            ? written(
                new TimeColumn(header, cells, settings, warnings),
                new TimeColumn(header, cells, settings, warning -> {}),
                first)
            : counted(header, cells.time(), settings, handler, warnings);
    return handler.takesAnyClock()
        ? clock
        : new SensorClock(clock.count, clock.millisPerCount, COUNTER_ZERO, clock.inWords);
  }

  private static SensorClock written(TimeColumn column, TimeColumn trial, Row first) {
    DeviceTime zero;
    try {
      DeviceTime time = trial.read(first);
      zero = time.plus(time.sinceZero().negated());
    } catch (BadLineException noTime) {
      trial.explainAbsence();
      zero = COUNTER_ZERO;
    }
    return new SensorClock(
        row -> column.read(row).sinceZero().toNanos() / 1e6, 1, zero, column.inWords());
  }

  private static SensorClock counted(
      Header header,
      int column,
      Settings settings,
      SensorHandler<?> handler,
      Consumer<String> warnings) {
    Count count = row -> row.number(column);
    String where = "The time is in " + header.label(column) + ", read as ";
    Optional<Double> tickHz = settings.find(TimeSettings.TICK_HZ);
    if (tickHz.isPresent()) {
      return new SensorClock(
          count, 1000 / tickHz.get(), COUNTER_ZERO, where + tickHz.get() + " ticks a second");
    }
    TimeUnit unit =
        settings
            .find(TimeSettings.UNIT)
            .filter(given -> given != TimeUnit.AUTO)
            .orElseGet(() -> unitOf(header, column, handler, warnings));
    return new SensorClock(
        count, unit.seconds() * 1000, unit.counterZero(), where + unit.inWords());
  }

  /**
   * Milliseconds, unless the column says otherwise or the sensor's lines cannot be so far apart.
   */
  private static TimeUnit unitOf(
      Header header, int column, SensorHandler<?> handler, Consumer<String> warnings) {
    TimeUnit evident = NumericTimes.evidentUnit(header, column, header.examples().get(0));
    double step = NumericTimes.usualStep(header.examples(), column);
    // After 12 days a counter of milliseconds is as large as seconds since 1970 are.
    boolean mayBeUptime =
        evident == TimeUnit.EPOCH_SECONDS
            && !(step < 1)
            && !header.names().get(column).matches("(?i).*(epoch|unix|utc|sec|_s\\b|\\(s\\)).*");
    if (evident != TimeUnit.AUTO && !mayBeUptime) {
      return evident;
    }
    TimeUnit likely =
        Stream.of(TimeUnit.MILLISECONDS, TimeUnit.MICROSECONDS, TimeUnit.SECONDS)
            .filter(
                unit ->
                    handler
                        .usualStepSeconds()
                        .filter(usual -> usual.contains(step * unit.seconds()))
                        .isPresent())
            .findFirst()
            .orElse(TimeUnit.MILLISECONDS);
    if (likely != TimeUnit.MILLISECONDS) {
      warnings.accept(
          "the counter cannot be in milliseconds, and is taken to be in %s, which puts the lines %s ms apart. Confirm that with time_unit, or set tick_hz to its counts a second"
              .formatted(
                  likely.inWords(),
                  BigDecimal.valueOf(step * likely.seconds() * 1000)
                      .round(new MathContext(4))
                      .stripTrailingZeros()
                      .toPlainString()));
    }
    return likely;
  }
}
