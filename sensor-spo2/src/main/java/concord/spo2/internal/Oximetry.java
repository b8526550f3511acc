package concord.spo2.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.Waveform;
import concord.signal.calibration.Calibrated;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns what the analyses find into samples. */
final class Oximetry {
  static final Channel SPO2 = Channel.of(Quantity.SPO2);
  static final Channel RATIO = Channel.of(Quantity.RATIO);
  private static final Channel PULSE = Channel.of(Quantity.PULSE);
  private static final Channel PERFUSION = Channel.of(Quantity.PERFUSION_INDEX);
  private static final Channel SIGNAL_QUALITY =
      Channel.of(new Quantity("sqi", "Signal quality", "1"));
  private static final Channel MOTION = Channel.of(new Quantity("motion", "Motion", "[g]"));
  private static final Channel INTERVAL = Channel.of(Quantity.BEAT_INTERVAL);
  private static final Channel SDNN = Channel.of(Quantity.SDNN);
  private static final Channel RMSSD = Channel.of(Quantity.RMSSD);
  private static final Channel PLETH = Channel.of(Quantity.PLETH);
  static final List<Channel> CHANNELS =
      List.of(SPO2, PULSE, RATIO, PERFUSION, SIGNAL_QUALITY, MOTION, INTERVAL, SDNN, RMSSD, PLETH);

  private final Optional<Calibrated> calibrated;
  private final Output output;
  private final boolean multiplexed;
  private final boolean hasTwoColours;
  private boolean hasReported;

  Oximetry(Settings settings, Output output) {
    this.calibrated = Calibrated.of(settings, SaturationCalibrator.INSTANCE);
    this.output = output;
    this.multiplexed = settings.get(Spo2Driver.MULTIPLEXED);
    this.hasTwoColours = settings.find(Spo2Driver.PPG).isEmpty();
  }

  boolean hasReported() {
    return hasReported;
  }

  void report(Estimate estimate) {
    hasReported = true;
    SignalQuality verdict =
        estimate
            .verdict()
            .ofRatioIf(
                multiplexed && estimate.pulsePerMinute() > Demultiplexer.FASTEST_PULSE_FOR_RATIO,
                SignalQuality.Doubt.OUT_OF_BAND);
    Sample ratio = judged(RATIO, estimate.ratio(), estimate, verdict.ofRatio());
    if (hasTwoColours) {
      output.sample(saturation(ratio));
    }
    output.sample(judged(PULSE, estimate.pulsePerMinute(), estimate, verdict.ofPulse()));
    if (hasTwoColours) {
      output.sample(ratio);
    }
    output.sample(judged(PERFUSION, estimate.perfusionPercent(), estimate, verdict.ofPulse()));
    output.sample(judged(SIGNAL_QUALITY, verdict.score(), estimate, verdict.ofPulse()));
    if (Double.isFinite(estimate.verdict().motionG())) {
      output.sample(
          Sample.computed(MOTION, estimate.verdict().motionG(), estimate.middle())
              .over(estimate.window()));
    }
  }

  void pleth(DeviceTime start, double[] values) {
    output.waveform(new Waveform(PLETH, start, Trace.RATE_HZ, values));
  }

  void beat(DeviceTime middle, double intervalMillis, Set<SignalQuality.Doubt> doubts) {
    output.sample(
        flagged(Sample.computed(INTERVAL, intervalMillis, middle), doubts)
            .over(Duration.ofMillis(Math.round(intervalMillis))));
  }

  void variability(
      DeviceTime middle,
      Duration span,
      double sdnn,
      double rmssd,
      Set<SignalQuality.Doubt> doubts) {
    output.sample(flagged(Sample.computed(SDNN, sdnn, middle), doubts).over(span));
    output.sample(flagged(Sample.computed(RMSSD, rmssd, middle), doubts).over(span));
  }

  private Sample saturation(Sample ratio) {
    Sample sample =
        calibrated
            .map(calibration -> calibration.from(ratio, Map.of()))
            .orElseGet(
                () ->
                    ratio
                        .as(SPO2, LambertBeer.saturationPercent(ratio.value()))
                        .flagged("uncalibrated", Quality.GOOD));
    if (sample.value() > 100) {
      return sample.as(SPO2, 100).flagged("clamped", Quality.GOOD);
    }
    return sample.value() < 0 ? sample.flagged("impossible", Quality.INVALID) : sample;
  }

  private static Sample judged(
      Channel channel, double value, Estimate estimate, Set<SignalQuality.Doubt> doubts) {
    return flagged(Sample.computed(channel, value, estimate.middle()), doubts)
        .over(estimate.window());
  }

  private static Sample flagged(Sample plain, Set<SignalQuality.Doubt> doubts) {
    Sample sample = plain;
    for (SignalQuality.Doubt doubt : doubts) {
      sample = doubt.flag(sample);
    }
    return sample;
  }
}
