package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.api.Settings;
import java.time.Duration;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Concord's own method. The pulse is the period at which the light repeats, which a strong harmonic
 * cannot double. The ratio is taken at that pulse's harmonics alone, and only in phase, so noise
 * and slower breathing do not bias it.
 */
final class RobustAnalysis implements Analysis {
  private static final double SLOWEST_PER_MINUTE = 25;
  private static final double FASTEST_PER_MINUTE = 240;
  private static final int HARMONICS = 3;
  private static final View WHOLE = new View(Trace.LENGTH);

  /**
   * A jolt at either end of the window need not cost its middle, if that holds enough clean beats.
   */
  private static final View MIDDLE = new View(Duration.ofSeconds(4));

  private static final double MIN_BEATS_IN_MIDDLE = 3.5;
  private static final double MIN_SCORE_IN_MIDDLE = 0.85;

  /** A quarter of the spectrum's resolution. */
  private static final double NUDGE_HZ = 0.25 / Trace.LENGTH.toSeconds();

  private final Trace trace;
  private final Oximetry results;
  private final double highestHz;

  RobustAnalysis(Settings settings, Trace trace, Oximetry results) {
    this.trace = trace;
    this.results = results;
    this.highestHz = settings.get(Spo2Driver.MULTIPLEXED) ? Demultiplexer.HIGHEST_HZ : 6;
  }

  @Override
  public Optional<Estimate> estimate(DeviceTime now) {
    Optional<Estimate> estimate =
        trace.isFull()
            ? Optional.of(measure(now.plus(Trace.LENGTH.dividedBy(-2))))
            : Optional.empty();
    estimate.ifPresent(results::report);
    return estimate;
  }

  private Estimate measure(DeviceTime middle) {
    Estimate whole = measure(middle, WHOLE);
    if (!whole.verdict().doubts().contains(SignalQuality.Doubt.MOTION)) {
      return whole;
    }
    Estimate part = measure(middle, MIDDLE);
    boolean clean =
        part.verdict().isGood()
            && part.verdict().score() >= MIN_SCORE_IN_MIDDLE
            && part.pulsePerMinute() / 60 * part.window().toSeconds() >= MIN_BEATS_IN_MIDDLE;
    return clean ? part : whole;
  }

  private Estimate measure(DeviceTime middle, View view) {
    Pulsation pleth = trace.infrared().pulsation().within(view.margin);
    double[] infrared = pleth.values();
    double[] red = trace.red().pulsation().within(view.margin).values();
    double period =
        Periodicity.ofPulse(
            pleth,
            (int) (Trace.RATE_HZ * 60 / FASTEST_PER_MINUTE),
            Math.min(infrared.length / 2, (int) (Trace.RATE_HZ * 60 / SLOWEST_PER_MINUTE) + 5));
    SignalQuality verdict = trace.judge(Trace.RATE_HZ * 60 / period, view.margin);
    if (verdict.doubts().contains(SignalQuality.Doubt.NO_PULSE)) {
      return Estimate.none(middle, view.length, verdict);
    }
    double hertz = refined(view, infrared, Trace.RATE_HZ / period);
    double together = 0;
    double power = 0;
    for (int harmonic = 1; harmonic <= harmonics(hertz); harmonic++) {
      Phasor reference = view.tone(infrared, harmonic * hertz);
      together += view.tone(red, harmonic * hertz).dot(reference);
      power += reference.power();
    }
    double[] swings = Series.swings(infrared, period);
    return new Estimate(
        middle,
        view.length,
        together / power,
        60 * hertz,
        100 * swings[swings.length / 2] / Colour.gain(hertz),
        60 * hertz < SLOWEST_PER_MINUTE ? verdict.and(SignalQuality.Doubt.OUT_OF_BAND) : verdict);
  }

  /** Moves to the nearby frequency whose harmonics hold the most power. */
  private double refined(View view, double[] values, double roughHz) {
    int harmonics = harmonics(roughHz);
    DoubleUnaryOperator logPower =
        hertz ->
            Math.log(
                IntStream.rangeClosed(1, harmonics)
                    .mapToDouble(harmonic -> view.tone(values, harmonic * hertz).power())
                    .sum());
    double steps =
        Series.vertex(
            logPower.applyAsDouble(roughHz - NUDGE_HZ),
            logPower.applyAsDouble(roughHz),
            logPower.applyAsDouble(roughHz + NUDGE_HZ));
    return roughHz + NUDGE_HZ * Math.max(-2, Math.min(2, steps));
  }

  private int harmonics(double hertz) {
    return (int) Math.max(1, Math.min(HARMONICS, highestHz / hertz));
  }

  /** The middle of the trace, or all of it. */
  private static final class View {
    private final Duration length;
    private final double[] taper;
    private final int margin;

    View(Duration length) {
      this.length = length;
      this.taper = Series.hann((int) length.toSeconds() * Trace.RATE_HZ);
      this.margin = (Trace.SIZE - taper.length) / 2;
    }

    Phasor tone(double[] values, double hertz) {
      return Phasor.of(values, taper, hertz / Trace.RATE_HZ);
    }
  }
}
