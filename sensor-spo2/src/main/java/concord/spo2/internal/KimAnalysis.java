package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.signal.filter.Filter;
import concord.signal.filter.Window;
import java.time.Duration;

/**
 * The method of Kim and others (2017): each second, the ratio of the red and infrared pulsations
 * over five seconds, and the pulse from the peak of the infrared spectrum.
 */
final class KimAnalysis implements Analysis {
  private static final Duration WINDOW = Duration.ofSeconds(5);
  private static final Duration TO_MIDDLE = WINDOW.dividedBy(-2);
  private static final int WINDOW_SIZE = (int) WINDOW.toSeconds() * Trace.RATE_HZ;
  private static final int FILTER_ORDER = 10;

  /** The pulsation has nothing above 3 Hz, so 10 values a second give the same spectrum. */
  private static final int THINNING = 5;

  private static final Spectrum SPECTRUM =
      new Spectrum(WINDOW_SIZE / THINNING, (double) Trace.RATE_HZ / THINNING, 24, 240, 2);
  private static final double MAX_LEVEL_ERROR = 0.02;

  private final Oximetry results;
  private final Split red = new Split();
  private final Split infrared = new Split();
  private final Window thinnedPulsation = new Window(WINDOW_SIZE / THINNING);

  /** One LED's light, split into its pulsation (AC) and its level (DC). */
  private static final class Split {
    private final Filter ac = Filter.bandPass(FILTER_ORDER, Trace.RATE_HZ, 0.5, 3);
    private final Filter dc = Filter.lowPass(FILTER_ORDER, Trace.RATE_HZ, 0.2);
    private final Window powers = new Window((int) WINDOW.toSeconds());
    private final Window lightsOverLevel = new Window((int) WINDOW.toSeconds());

    /** Takes a second of light, and gives its pulsation as a share of the level. */
    double[] next(double[] light) {
      double[] level = dc.next(light);
      double[] pulsation = ac.next(light);
      double lightOverLevel = 0;
      for (int at = 0; at < light.length; at++) {
        double perLevel = 1 / level[at];
        pulsation[at] = level[at] > 0 ? pulsation[at] * perLevel : Double.NaN;
        lightOverLevel += light[at] * perLevel;
      }
      powers.add(Series.dot(pulsation, pulsation) / light.length);
      lightsOverLevel.add(lightOverLevel / light.length);
      return pulsation;
    }

    double rms() {
      return Math.sqrt(Series.mean(powers.values()));
    }

    double lightOverLevel() {
      return Series.mean(lightsOverLevel.values());
    }
  }

  KimAnalysis(Oximetry results) {
    this.results = results;
  }

  @Override
  public void add(double[] redLight, double[] infraredLight) {
    red.next(redLight);
    double[] pulsation = infrared.next(infraredLight);
    for (int at = THINNING / 2; at < pulsation.length; at += THINNING) {
      thinnedPulsation.add(pulsation[at]);
    }
  }

  @Override
  public void secondEnded(DeviceTime now, Excerpt whole, Excerpt cleanest) {
    if (thinnedPulsation.isFull()) {
      results.report(measure(now.plus(TO_MIDDLE), whole));
    }
  }

  private Estimate measure(DeviceTime middle, Excerpt light) {
    double redRms = red.rms();
    double infraredRms = infrared.rms();
    double pulse = infraredRms > 0 ? SPECTRUM.peakPerMinute(thinnedPulsation.values()) : Double.NaN;
    SignalQuality verdict = light.byPeriod(pulse);
    // The low-pass lags by five seconds, so after a jump in the light it skews the ratio.
    double levelError = red.lightOverLevel() / infrared.lightOverLevel() - 1;
    double peakToPeakOfASine = 2 * Math.sqrt(2) * infraredRms;
    return new Estimate(
        middle,
        WINDOW,
        Math.log1p(redRms) / Math.log1p(infraredRms),
        pulse,
        100 * peakToPeakOfASine,
        verdict.ofRatioIf(Math.abs(levelError) > MAX_LEVEL_ERROR, SignalQuality.Doubt.UNSETTLED));
  }
}
