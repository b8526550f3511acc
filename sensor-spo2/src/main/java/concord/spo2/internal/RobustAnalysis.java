package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.api.Settings;
import java.util.HashMap;
import java.util.Map;

/**
 * Concord's own method. The pulse is the rate of the beats that it counts, so it needs no even
 * rhythm. The ratio is taken at that rate's harmonics alone, and only in phase, so noise and slower
 * breathing do not bias it.
 */
final class RobustAnalysis implements Analysis {
  /** The filter leaves little above this. */
  private static final double HIGHEST_HZ = 6;

  private static final int HARMONICS = 3;

  private final Map<Integer, double[]> tapers = new HashMap<>();
  private final Trace trace;
  private final Oximetry results;
  private final double highestHz;

  RobustAnalysis(Settings settings, Trace trace, Oximetry results) {
    this.trace = trace;
    this.results = results;
    this.highestHz = settings.get(Spo2Driver.MULTIPLEXED) ? Demultiplexer.HIGHEST_HZ : HIGHEST_HZ;
  }

  @Override
  public void secondEnded(DeviceTime now, Excerpt whole, Excerpt cleanest) {
    if (trace.isFull()) {
      results.report(measure(now.plus(Trace.LENGTH.dividedBy(-2)), cleanest));
    }
  }

  private Estimate measure(DeviceTime middle, Excerpt light) {
    if (light.byBeats().hasNoPulse()) {
      return Estimate.none(middle, light.length(), light.byBeats());
    }
    Rhythm rhythm = light.rhythm();

    double[] swings = Series.swings(light.infrared().values(), rhythm.usualInterval());
    return new Estimate(
        middle,
        light.length(),
        ratio(light),
        rhythm.perMinute(),
        100 * swings[swings.length / 2] / Colour.gain(rhythm.perMinute() / 60),
        light.byBeats());
  }

  /**
   * At the mean rate and at the usual one, since an uneven rhythm may have little power at either.
   */
  private double ratio(Excerpt light) {
    double[] taper = tapers.computeIfAbsent(light.red().values().length, Series::hann);
    double together = 0;
    double power = 0;
    for (double hertz :
        new double[] {
          light.rhythm().perMinute() / 60, Trace.RATE_HZ / light.rhythm().usualInterval()
        }) {
      for (int harmonic = 1;
          harmonic <= Math.max(1, Math.min(HARMONICS, highestHz / hertz));
          harmonic++) {
        Phasor reference =
            Phasor.of(light.infrared().values(), taper, harmonic * hertz / Trace.RATE_HZ);
        together +=
            Phasor.of(light.red().values(), taper, harmonic * hertz / Trace.RATE_HZ).dot(reference);
        power += reference.power();
      }
    }
    return together / power;
  }
}
