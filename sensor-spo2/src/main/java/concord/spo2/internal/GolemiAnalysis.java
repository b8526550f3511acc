package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.api.Settings;
import concord.signal.filter.Resampler;
import concord.signal.filter.Window;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The method of Golemi and others (2024): a low-pass at 36 Hz, decimation, a DFT, and one modal
 * result for each cycle. The paper leaves open the factor of decimation and the DFT's window; here
 * they are 3 and the trace's 8 s.
 */
final class GolemiAnalysis implements Analysis {
  private static final int RATE_HZ = 36;
  private static final int DECIMATION = 3;
  private static final double DECIMATED_HZ = (double) RATE_HZ / DECIMATION;
  private static final int WINDOW_SIZE = (int) (Trace.LENGTH.toSeconds() * DECIMATED_HZ);

  /** That of a DFT padded to 512 points: 1.41 a minute. */
  private static final double BIN_PER_MINUTE = 60 * DECIMATED_HZ / 512;

  private static final Spectrum SPECTRUM =
      new Spectrum(
          WINDOW_SIZE, DECIMATED_HZ, 43 * BIN_PER_MINUTE, 170 * BIN_PER_MINUTE, BIN_PER_MINUTE);
  private static final double[] TAPER = Series.hann(WINDOW_SIZE);
  private static final double[] TAPS = lowPass(17, 7.5 / RATE_HZ);

  private final ModalCycle cycle;
  private final Resampler grid = new Resampler(RATE_HZ, 2, this::onGrid);
  private final List<Window> unfiltered = List.of(new Window(TAPS.length), new Window(TAPS.length));
  private final List<Window> decimated = List.of(new Window(WINDOW_SIZE), new Window(WINDOW_SIZE));
  private long inputs;
  private long outputs;

  GolemiAnalysis(Settings settings, Oximetry results) {
    this.cycle = new ModalCycle(Duration.ofSeconds(settings.get(Spo2Driver.CYCLE_S)), results);
  }

  @Override
  public void add(double[] red, double[] infrared) {
    for (int at = 0; at < red.length; at++) {
      grid.next((double) inputs++ / Trace.RATE_HZ, red[at], infrared[at]);
    }
  }

  @Override
  public void secondEnded(DeviceTime now, Excerpt whole, Excerpt cleanest) {
    Optional<Estimate> estimate =
        decimated.get(0).isFull()
            ? Optional.of(measure(now.plus(Trace.LENGTH.dividedBy(-2)), whole))
            : Optional.empty();
    cycle.secondEnded(now, estimate);
  }

  @Override
  public void finish() {
    cycle.close();
  }

  private void onGrid(double[] light) {
    boolean kept = ++outputs % DECIMATION == 0;
    for (int colour = 0; colour < light.length; colour++) {
      unfiltered.get(colour).add(light[colour]);
      if (kept && unfiltered.get(colour).isFull()) {
        decimated.get(colour).add(Series.dot(TAPS, unfiltered.get(colour).values()));
      }
    }
  }

  private Estimate measure(DeviceTime middle, Excerpt light) {
    double[] red = overLevel(decimated.get(0).values());
    double[] infrared = overLevel(decimated.get(1).values());
    double pulse = SPECTRUM.peakBinPerMinute(infrared);
    double redAmplitude = Math.sqrt(Phasor.of(red, TAPER, pulse / 60 / DECIMATED_HZ).power());
    double infraredAmplitude =
        Math.sqrt(Phasor.of(infrared, TAPER, pulse / 60 / DECIMATED_HZ).power());
    SignalQuality verdict = light.byPeriod(infraredAmplitude > 0 ? pulse : Double.NaN);
    // Within the band no neighbour beats the peak. At its edge, one beyond may.
    boolean beyond =
        DoubleStream.of(-BIN_PER_MINUTE, BIN_PER_MINUTE)
            .map(step -> pulse + step)
            .filter(
                neighbour ->
                    neighbour < 42.5 * BIN_PER_MINUTE || neighbour > 170.5 * BIN_PER_MINUTE)
            .anyMatch(
                neighbour ->
                    Math.sqrt(Phasor.of(infrared, TAPER, neighbour / 60 / DECIMATED_HZ).power())
                        > 1.01 * infraredAmplitude);
    return new Estimate(
        middle,
        Trace.LENGTH,
        redAmplitude / infraredAmplitude,
        pulse,
        200 * infraredAmplitude,
        verdict.andIf(beyond, SignalQuality.Doubt.OUT_OF_BAND));
  }

  /** AC over DC. */
  private static double[] overLevel(double[] light) {
    double level = Series.mean(light);
    return Arrays.stream(light).map(value -> value / level - 1).toArray();
  }

  /** A sinc under a Hamming window, with its edge halfway between the paper's 5 and 10 Hz. */
  private static double[] lowPass(int order, double cyclesPerSample) {
    double[] taps =
        IntStream.rangeClosed(0, order)
            .mapToDouble(
                at -> {
                  double fromMiddle = at - order / 2.0;
                  return Math.sin(2 * Math.PI * cyclesPerSample * fromMiddle)
                      / fromMiddle
                      * (0.54 - 0.46 * Math.cos(2 * Math.PI * at / order));
                })
            .toArray();
    double sum = Arrays.stream(taps).sum();
    return Arrays.stream(taps).map(tap -> tap / sum).toArray();
  }
}
