package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.SettingException;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.sensor.SensorHandler;
import concord.signal.sensor.SensorLines;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads light from sensor lines, and starts a new analysis after each gap. */
final class LightReader implements SensorHandler<Light> {
  /** A longer hole can hide a whole upstroke. A shorter one is bridged by a straight line. */
  private static final Duration LONGEST_STEP = Duration.ofMillis(200);

  private final Settings settings;
  private final Oximetry results;
  private int redColumn;
  private int infraredColumn;
  private @Nullable Analysis analysis;
  private Duration start = Duration.ZERO;
  private Duration last = Duration.ZERO;

  LightReader(Settings settings, Output output) {
    this.settings = settings;
    this.results = new Oximetry(output);
    if (settings
        .find(SensorLines.RATE)
        .filter(rate -> rate * LONGEST_STEP.toMillis() < 2000)
        .isPresent()) {
      throw new SettingException(
          "rate", "'rate' must be at least 10 lines a second to follow a pulse");
    }
  }

  @Override
  public List<String> wanted() {
    return List.of(settings.get(Spo2Driver.RED), settings.get(Spo2Driver.IR));
  }

  @Override
  public Duration longestStep() {
    return LONGEST_STEP;
  }

  @Override
  public void header(Header header) {
    redColumn = header.index(settings.get(Spo2Driver.RED));
    infraredColumn = header.index(settings.get(Spo2Driver.IR));
  }

  @Override
  public Light read(Row row) throws BadLineException {
    return new Light(row.number(redColumn), row.number(infraredColumn));
  }

  @Override
  public void measured(Light light, DeviceTime time) {
    if (!(time instanceof DeviceTime.Counter counter)) {
      throw new UnreadableInputException(
          "the lines have no column time_ms. Set 'time' to the column of the millisecond counter, or 'rate' to the lines sent each second");
    }
    if (analysis == null || counter.count().minus(last).compareTo(LONGEST_STEP) > 0) {
      start = counter.count();
      analysis = settings.get(Spo2Driver.METHOD).begin(time, results);
    }
    last = counter.count();
    analysis.next(last.minus(start).toNanos() / 1e9, light);
  }

  @Override
  public void gap() {
    analysis = null;
  }
}
