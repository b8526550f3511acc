package concord.spo2.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.Waveform;
import java.util.List;

/** Turns estimates into samples. */
final class Oximetry {
  private static final Channel SPO2 = Channel.of(Quantity.SPO2);
  private static final Channel PULSE = Channel.of(Quantity.PULSE);
  private static final Channel RATIO = Channel.of(Quantity.RATIO);
  private static final Channel PERFUSION = Channel.of(Quantity.PERFUSION_INDEX);
  private static final Channel PLETH = Channel.of(Quantity.PLETH);

  static final List<Channel> CHANNELS = List.of(SPO2, PULSE, RATIO, PERFUSION, PLETH);

  private final Output output;

  Oximetry(Output output) {
    this.output = output;
  }

  void report(Estimate estimate) {
    output.sample(saturation(estimate).flagged("uncalibrated", Quality.GOOD));
    output.sample(sample(PULSE, estimate.pulsePerMinute(), estimate));
    output.sample(sample(RATIO, estimate.ratio(), estimate));
    output.sample(sample(PERFUSION, estimate.perfusionPercent(), estimate));
  }

  void pleth(DeviceTime start, double rateHz, double[] values) {
    output.waveform(new Waveform(PLETH, start, rateHz, values));
  }

  private static Sample saturation(Estimate estimate) {
    double percent = LambertBeer.saturationPercent(estimate.ratio());
    if (percent > 100) {
      return sample(SPO2, 100, estimate).flagged("clamped", Quality.GOOD);
    }
    Sample sample = sample(SPO2, percent, estimate);
    return percent < 0 ? sample.flagged("impossible", Quality.INVALID) : sample;
  }

  private static Sample sample(Channel channel, double value, Estimate estimate) {
    // Four decimals are far finer than any method here resolves, and keep exports readable.
    Sample sample =
        Double.isFinite(value)
            ? Sample.of(channel, Math.rint(value * 1e4) / 1e4, estimate.middle())
            : Sample.missing(channel, estimate.middle());
    for (String doubt : estimate.doubts()) {
      sample = sample.flagged(doubt, Quality.QUESTIONABLE);
    }
    return sample.over(estimate.window());
  }
}
