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
  private final SamplingGaps holes;
  private final Beats beats;
  private final Resampler grid;
  private final double[][] second;
  private int cell;
  private long seconds;

  /** For lights of so many fields. */
  Stretch(Settings settings, int fields, DeviceTime start, Oximetry results) {
    this.start = start;
    this.results = results;
    this.trace = new Trace(settings);
    this.analysis = settings.get(Spo2Driver.METHOD).begin(settings, trace, results);
    this.holes = new SamplingGaps(settings.get(Spo2Driver.MULTIPLEXED));
    this.beats = new Beats(settings, start, holes, results);
    this.grid = new Resampler(Trace.RATE_HZ, fields, this::onGrid);
    this.second = new double[fields][Trace.RATE_HZ];
  }

  @Override
  public void next(double atSeconds, Light light) {
    trace.red().headroom().noteSent(light.red());
    trace.infrared().headroom().noteSent(light.infrared());
    holes.sampledAt(atSeconds);
    grid.next(atSeconds, light.fields());
  }

  @Override
  public void clipped() {
    trace.infrared().headroom().noteFull();
  }

  @Override
  public void finish() {
    analysis.finish();
    beats.finish();
  }

  private void onGrid(double[] values) {
    trace.red().headroom().add(values[Light.RED]);
    trace.infrared().headroom().add(values[Light.INFRARED]);
    for (int field = 0; field < values.length; field++) {
      second[field][cell] = values[field];
    }
    if (++cell == Trace.RATE_HZ) {
      cell = 0;
      endSecond();
    }
  }

  private void endSecond() {
    double[] red = lessAmbient(second[Light.RED]);
    double[] infrared = lessAmbient(second[Light.INFRARED]);
    trace.add(red, infrared);
    for (int field = Light.AX; field < second.length; field++) {
      trace.addAcceleration(field - Light.AX, second[field]);
    }
    analysis.add(red, infrared);
    DeviceTime now = start.plus(Duration.ofSeconds(++seconds));
    double[] pleth = trace.infrared().pulsation().values();
    results.pleth(
        now.plus(Duration.ofSeconds(-1)),
        Arrays.copyOfRange(pleth, pleth.length - Trace.RATE_HZ, pleth.length));
    Excerpt whole = trace.whole();
    Excerpt cleanest = trace.cleanestPartOf(whole);
    analysis.secondEnded(now, whole, cleanest);
    if (trace.isFull()) {
      beats.secondEnded(seconds, cleanest, trace.inflow().isInverted());
    }
  }

  private double[] lessAmbient(double[] light) {
    for (int at = 0; second.length > Light.AMBIENT && at < light.length; at++) {
      light[at] -= second[Light.AMBIENT][at];
    }
    return light;
  }
}
