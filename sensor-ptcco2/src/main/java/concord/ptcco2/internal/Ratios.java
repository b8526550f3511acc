package concord.ptcco2.internal;

import static java.util.Objects.requireNonNull;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Settings;
import concord.signal.calibration.Calibrated;
import concord.signal.sensor.Averager;
import concord.signal.sensor.ConditionColumns;
import concord.signal.sensor.Curve;
import concord.signal.sensor.SensorHandler;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Averages what a readout reads, and emits its ratio with the pressure that follows. */
final class Ratios implements SensorHandler<Curve> {
  static final Channel PRESSURE = Channel.of(Quantity.PTCCO2);
  static final Channel RATIO = Channel.of(Quantity.RATIO);
  private static final Channel INTENSITY = Channel.of(Quantity.INTENSITY);
  static final Channel GLOW =
      Channel.of(new Quantity("glow", "Luminescence through one LED pulse", "1"));
  static final List<Channel> CHANNELS = List.of(PRESSURE, RATIO, INTENSITY, GLOW);

  private final Readout readout;
  private final Averager averager;
  private final Optional<Calibrated> calibrated;
  private final Output output;
  private @Nullable ConditionColumns conditions;

  Ratios(Settings settings, Readout readout, Output output) {
    this.readout = readout;
    this.calibrated = Calibrated.of(settings, CarbonDioxideCalibrator.INSTANCE);
    this.output = output;
    this.averager = new Averager(settings, this::report);
  }

  @Override
  public List<String> wanted() {
    return readout.wanted();
  }

  @Override
  public Duration longestStep() {
    return Duration.ofMinutes(2);
  }

  @Override
  public boolean takesAnyClock() {
    return true;
  }

  @Override
  public List<Channel> channels() {
    return CHANNELS;
  }

  @Override
  public Collection<Integer> header(Header header) {
    conditions = new ConditionColumns(header, CarbonDioxideCalibrator.INSTANCE.conditions());
    return readout.locate(header);
  }

  @Override
  public Curve read(Row row) throws BadLineException {
    return readout.read(row, requireNonNull(conditions).read(row));
  }

  @Override
  public void measured(Curve curve, DeviceTime time) {
    averager.add(curve, time);
  }

  @Override
  public void gap() {
    averager.flush();
  }

  void report(Averager.Mean mean) {
    Readout.Result result = readout.measure(mean);
    calibrated.ifPresent(
        calibration -> output.sample(calibration.from(result.ratio(), mean.curve().conditions())));
    output.sample(result.ratio());
    output.sample(result.ratio().as(INTENSITY, result.intensity()));
  }
}
