package concord.ptco2.internal;

import concord.api.Channel;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.Waveform;
import concord.signal.calibration.Calibrated;
import concord.signal.decay.Decay;
import concord.signal.decay.DecayFitter;
import concord.signal.sensor.Averager;
import concord.signal.sensor.Clipping;
import concord.signal.sensor.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits each averaged curve, judges the fit, and emits the results. */
final class Lifetimes {
  static final Channel LIFETIME = Channel.of(Quantity.LIFETIME);
  static final Channel PRESSURE = Channel.of(Quantity.PTCO2);
  private static final Channel INTENSITY = Channel.of(Quantity.INTENSITY);
  private static final Channel ERROR =
      Channel.of(new Quantity("lifetime_se", "Standard error of the lifetime", "us"));
  private static final Channel R_SQUARED =
      Channel.of(new Quantity("fit_r2", "Share of the curve that the fit explains", "1"));
  private static final Channel DECAY = Channel.of(new Quantity("decay", "Decay curve", "1"));
  private static final Channel FITTED =
      Channel.of(new Quantity("decay_fit", "Fitted decay curve", "1"));
  static final List<Channel> CHANNELS =
      List.of(PRESSURE, LIFETIME, INTENSITY, ERROR, R_SQUARED, DECAY, FITTED);

  // The faintest real curves at hand have an error of 7 % and explain 94 %.
  private static final double MIN_SIGNAL_TO_NOISE = 5;
  private static final double MAX_RELATIVE_ERROR = 0.1;
  private static final double MIN_R_SQUARED = 0.9;

  /** Of the amplitude. The first point of every real curve at hand lies above its fit. */
  private static final double MAX_SHORTFALL_AT_START = 0.04;

  private final double sampleUs;
  private final Function<double[], Optional<Decay>> fit;
  private final DarkCurves dark;
  private final Optional<Calibrated> calibrated;
  private final Output output;

  Lifetimes(Settings settings, DarkCurves dark, Output output) {
    this.sampleUs = settings.get(Ptco2Driver.SAMPLE_US);
    DecayFitter free = DecayFitter.every(sampleUs);
    DecayFitter fitter = settings.find(Ptco2Driver.OFFSET).map(free::withOffset).orElse(free);
    this.fit =
        settings.get(Ptco2Driver.FIT) == Ptco2Driver.Fit.LM
            ? fitter::levenbergMarquardt
            : fitter::closedForm;
    this.dark = dark;
    this.calibrated = Calibrated.of(settings, OxygenCalibrator.INSTANCE);
    this.output = output;
  }

  void report(Averager.Mean mean) {
    Optional<double[]> corrected = dark.subtractFrom(mean.curve());
    double[] points = corrected.orElse(mean.curve().points());
    Optional<Decay> decay =
        fit.apply(points)
            .filter(found -> found.amplitude() > MIN_SIGNAL_TO_NOISE * found.residualSd());

    Optional<double[]> fitted =
        decay.map(
            found ->
                IntStream.range(0, points.length)
                    .mapToDouble(at -> found.at(at * sampleUs))
                    .toArray());
    Sample lifetime = mean.sample(LIFETIME, decay.map(Decay::lifetimeUs).orElse(Double.NaN));
    if (decay.isEmpty()) {
      lifetime =
          lifetime.flagged(
              Range.of(Arrays.stream(points)).width() == 0 ? "flat" : "no_decay", Quality.MISSING);
    } else if (isPoor(decay.get(), points.length)) {
      lifetime = lifetime.flagged("poor_fit", Quality.QUESTIONABLE);
    } else if (startsLate(points, fitted.orElseThrow(), decay.get().amplitude())) {
      lifetime = lifetime.flagged("late_decay", Quality.QUESTIONABLE);
    }
    if (mean.curve().isSaturated()
        || (decay.isPresent()
            && (Clipping.hasFlatTop(mean.curve().points())
                || hitsFloor(mean.curve().points(), points, decay.get())))) {
      lifetime = lifetime.flagged("clipped", Quality.INVALID);
    }
    if (corrected.isEmpty()) {
      lifetime = lifetime.flagged("no_dark", Quality.QUESTIONABLE);
    }

    if (calibrated.isPresent()) {
      output.sample(calibrated.get().from(lifetime, mean.curve().conditions()));
    }
    output.sample(lifetime);
    output.sample(lifetime.as(INTENSITY, decay.map(Decay::amplitude).orElse(Double.NaN)));
    output.sample(lifetime.as(ERROR, decay.map(Decay::lifetimeErrorUs).orElse(Double.NaN)));
    output.sample(lifetime.as(R_SQUARED, decay.map(Decay::rSquared).orElse(Double.NaN)));
    output.waveform(new Waveform(DECAY, mean.middle(), 1e6 / sampleUs, points));
    fitted.ifPresent(
        curve -> output.waveform(new Waveform(FITTED, mean.middle(), 1e6 / sampleUs, curve)));
  }

  /**
   * A tail that lies on the converter's floor may have decayed to it, or been cut off by it. Only
   * the latter bends the fit.
   */
  private boolean hitsFloor(double[] sent, double[] points, Decay decay) {
    int[] onFloor = IntStream.range(0, sent.length).filter(at -> sent[at] == 0).toArray();
    if (onFloor.length < Math.max(4, sent.length / 10)
        || Arrays.stream(sent).anyMatch(point -> point < 0)) {
      return false;
    }
    return onFloor[0] < CurveReader.MIN_POINTS
        || fit.apply(Arrays.copyOf(points, onFloor[0]))
            .map(
                above ->
                    Math.abs(above.lifetimeUs() - decay.lifetimeUs())
                        > Math.max(0.02 * decay.lifetimeUs(), 3 * above.lifetimeErrorUs()))
            .orElse(true);
  }

  /** An LED that is still on, or a saturated amplifier, gives a shoulder that stretches the fit. */
  private static boolean startsLate(double[] points, double[] fitted, double amplitude) {
    double shortfall = fitted[0] - points[0];
    if (!(shortfall > MAX_SHORTFALL_AT_START * amplitude)) {
      return false;
    }
    double[] residuals =
        IntStream.range(0, points.length).mapToDouble(at -> points[at] - fitted[at]).toArray();
    return shortfall > MIN_SIGNAL_TO_NOISE * Noise.of(residuals);
  }

  /** A lifetime far outside the span of the points is a spike or a slope, however well it fits. */
  private boolean isPoor(Decay decay, int points) {
    return !(decay.lifetimeErrorUs() <= MAX_RELATIVE_ERROR * decay.lifetimeUs())
        || decay.rSquared() < MIN_R_SQUARED
        || decay.lifetimeUs() < sampleUs / 2
        || decay.lifetimeUs() > 5 * points * sampleUs;
  }
}
