package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.api.Settings;
import concord.signal.filter.Resampler;
import java.time.Duration;
import java.util.Arrays;

/**
 * One unbroken stretch of light: puts it on an even grid, and once a second has the method and the
 * beat finder look at it.
 */
final class Stretch implements LightSink {
  private final DeviceTime start;
  private final Oximetry results;
  private final Trace trace;
  private final Analysis analysis;
  private final Beats beats;
  private final Resampler grid;
  private long count;

  Stretch(Settings settings, DeviceTime start, Oximetry results) {
    this.start = start;
    this.results = results;
    this.trace = new Trace(settings);
    this.analysis = settings.get(Spo2Driver.METHOD).begin(settings, trace, results);
    this.beats = new Beats(settings, start, results);
    this.grid = new Resampler(Trace.RATE_HZ, 6, this::onGrid);
  }

  @Override
  public void next(double seconds, Light light) {
    trace.noteSent(light);
    grid.next(
        seconds,
        light.red(),
        light.infrared(),
        light.ambient(),
        light.ax(),
        light.ay(),
        light.az());
  }

  @Override
  public void finish() {
    analysis.finish();
  }

  private void onGrid(double[] values) {
    Light light = new Light(values[0], values[1], values[2], values[3], values[4], values[5]);
    trace.add(light);
    analysis.add(light.red() - light.ambient(), light.infrared() - light.ambient());
    if (++count % Trace.RATE_HZ != 0) {
      return;
    }
    long second = count / Trace.RATE_HZ;
    DeviceTime now = start.plus(Duration.ofSeconds(second));
    double[] pleth = trace.infrared().pulsation().values();
    results.pleth(
        now.plus(Duration.ofSeconds(-1)),
        Arrays.copyOfRange(pleth, pleth.length - Trace.RATE_HZ, pleth.length));
    analysis.estimate(now).ifPresent(estimate -> beats.find(pleth, second, estimate));
  }
}
