package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.signal.filter.Filter;
import concord.signal.filter.Resampler;
import concord.signal.filter.Window;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The method of Kim and others (2017): each second, the ratio of the red and infrared pulsations
 * over five seconds, and the pulse from the peak of the infrared spectrum.
 */
final class KimAnalysis implements Analysis {
  private static final int RATE_HZ = 50;
  private static final int WINDOW_SECONDS = 5;
  private static final int WINDOW_SIZE = WINDOW_SECONDS * RATE_HZ;
  private static final int FILTER_ORDER = 10;
  private static final Spectrum SPECTRUM = new Spectrum(WINDOW_SIZE, RATE_HZ, 24, 240, 2);

  // The paper judges no window. These three limits are Concord's.
  private static final double LEAST_PULSATION = 1e-5;
  private static final double LEAST_CORRELATION = 0.8;
  private static final double MOST_LEVEL_ERROR = 0.02;

  private final DeviceTime start;
  private final Oximetry results;
  private final Colour red = new Colour();
  private final Colour infrared = new Colour();
  private final Resampler grid = new Resampler(RATE_HZ, 2, this::onGrid);
  private long count;

  /** One LED's light, split into its pulsation (AC) and its level (DC). */
  private static final class Colour {
    private final Filter ac = Filter.bandPass(FILTER_ORDER, RATE_HZ, 0.5, 3);
    private final Filter dc = Filter.lowPass(FILTER_ORDER, RATE_HZ, 0.2);
    private final Window pulsation = new Window(WINDOW_SIZE);
    private final Window lightOverLevel = new Window(WINDOW_SIZE);

    void add(double light) {
      double level = dc.next(light);
      double pulse = ac.next(light);
      pulsation.add(level > 0 ? pulse / level : Double.NaN);
      lightOverLevel.add(light / level);
    }
  }

  KimAnalysis(DeviceTime start, Oximetry results) {
    this.start = start;
    this.results = results;
  }

  @Override
  public void next(double seconds, Light light) {
    grid.next(seconds, light.red(), light.infrared());
  }

  private void onGrid(double[] light) {
    red.add(light[0]);
    infrared.add(light[1]);
    if (++count % RATE_HZ != 0) {
      return;
    }
    DeviceTime now = start.plus(Duration.ofSeconds(count / RATE_HZ));
    double[] pulsation = infrared.pulsation.values();
    // Counts fall as blood arrives, and a pleth is drawn rising.
    double[] lastSecond =
        Arrays.stream(pulsation, pulsation.length - RATE_HZ, pulsation.length)
            .map(value -> -value)
            .toArray();
    results.pleth(now.plus(Duration.ofSeconds(-1)), RATE_HZ, lastSecond);
    if (infrared.pulsation.isFull()) {
      results.report(estimate(now, red.pulsation.values(), pulsation));
    }
  }

  private Estimate estimate(DeviceTime end, double[] redPulsation, double[] infraredPulsation) {
    Duration window = Duration.ofSeconds(WINDOW_SECONDS);
    DeviceTime middle = end.plus(window.dividedBy(-2));
    double redRms = Series.rms(redPulsation);
    double infraredRms = Series.rms(infraredPulsation);
    if (!(redRms > LEAST_PULSATION && infraredRms > LEAST_PULSATION)) {
      return new Estimate(middle, window, Double.NaN, Double.NaN, Double.NaN, List.of("no_pulse"));
    }
    List<String> doubts = new ArrayList<>();
    if (Series.correlation(redPulsation, infraredPulsation) < LEAST_CORRELATION) {
      doubts.add("noisy");
    }
    // The low-pass lags by five seconds, so after a jump in the light it skews the ratio.
    double levelError =
        Series.mean(red.lightOverLevel.values()) / Series.mean(infrared.lightOverLevel.values())
            - 1;
    if (Math.abs(levelError) > MOST_LEVEL_ERROR) {
      doubts.add("unsettled");
    }
    double peakToPeakOfASine = 2 * Math.sqrt(2) * infraredRms;
    return new Estimate(
        middle,
        window,
        Math.log1p(redRms) / Math.log1p(infraredRms),
        SPECTRUM.peakPerMinute(infraredPulsation),
        100 * peakToPeakOfASine,
        doubts);
  }
}
