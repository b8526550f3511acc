package concord.ptcco2.internal;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Settings;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.signal.filter.Lag;
import concord.signal.sensor.Averager;
import concord.signal.sensor.CurveColumns;
import concord.signal.sensor.SensorLineWriter;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A film with a fast dye that CO2 dims and a slow one that it leaves alone, on the simulated
 * subject's skin. Its constants are made up.
 */
final class DualDyeSimulator implements Simulator {
  private static final Duration DIFFUSION = Duration.ofSeconds(20);
  private static final double FAST_COUNTS = 7000;
  private static final double FAST_COUNTS_AT_MOST_GAS = 1200;
  private static final double DIMMING_PER_MMHG = 0.03;
  private static final double COUNTS_PER_HUMIDITY_PERCENT = 4;
  private static final double DEFAULT_HUMIDITY_PERCENT = 60;
  private static final double BLEACHING_PER_HOUR = 0.003;
  private static final double SLOW_COUNTS = 5000;
  private static final double SLOW_LIFETIME_US = 4.5;
  private static final double AMBIENT_COUNTS = 300;
  private static final double NOISE_COUNTS = 4;

  private static final double DEFAULT_ON_US = 8;
  private static final double DEFAULT_PULSE_US = 32;
  private static final double DEFAULT_TAIL_US = 24;
  private static final int MAX_POINTS = 10_000;
  private static final double SECONDS_PER_RESULT = 5;
  private static final double[] FEEDBACK_CELLS = {8, 1};

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Settings settings = scenario.settings();
    Board board = new Board(settings, new Random(scenario.seed()));
    boolean counts = settings.get(Ptcco2Driver.MODE) == Ptcco2Driver.Mode.COUNTS;
    List<String> columns =
        Stream.of(
                List.of(Quantity.HUMIDITY.id()),
                counts ? CountsReadout.COUNTS : CurveColumns.names('y', board.points),
                counts ? CountsReadout.CURRENTS : CurveColumns.names('a', board.points))
            .flatMap(List::stream)
            .toList();
    Lag diffusion = new Lag(DIFFUSION);
    return new SensorLineWriter(
            settings, columns, settings.get(Averager.AVERAGE) / SECONDS_PER_RESULT)
        .lines(
            elapsed -> {
              double humidity = scenario.truth(Quantity.HUMIDITY, elapsed);
              double mmHg = diffusion.at(elapsed, scenario.truth(Quantity.PTCCO2, elapsed));
              double fast =
                  (FAST_COUNTS_AT_MOST_GAS
                              + (FAST_COUNTS - FAST_COUNTS_AT_MOST_GAS)
                                  / (1 + DIMMING_PER_MMHG * mmHg))
                          * Math.exp(-BLEACHING_PER_HOUR * elapsed.toSeconds() / 3600)
                      + COUNTS_PER_HUMIDITY_PERCENT * (humidity - DEFAULT_HUMIDITY_PERCENT);
              return DoubleStream.concat(
                      DoubleStream.of(humidity), counts ? board.counts(fast) : board.curves(fast))
                  .toArray();
            });
  }

  private static final class Board {
    private final Random noise;
    private final double sampleUs;
    private final double onUs;
    private final double offUs;
    private final int points;

    Board(Settings settings, Random noise) {
      this.noise = noise;
      sampleUs = settings.find(Ptcco2Driver.SAMPLE_US).orElse(1.0);
      onUs = settings.find(Ptcco2Driver.LED_ON_US).orElse(DEFAULT_ON_US);
      offUs = settings.find(Ptcco2Driver.LED_OFF_US).orElse(onUs + DEFAULT_PULSE_US);
      double endUs =
          offUs
              + settings.find(Ptcco2Driver.GUARD_US).orElse(sampleUs)
              + settings.find(Ptcco2Driver.TAIL_US).orElse(DEFAULT_TAIL_US);
      points = (int) Math.min(MAX_POINTS, Math.ceil(endUs / sampleUs) + 1);
    }

    /** The window with the LED's pulse, and then the same window without. */
    DoubleStream curves(double fast) {
      return IntStream.range(0, 2 * points)
          .mapToDouble(
              at -> converted(AMBIENT_COUNTS + (at < points ? light(fast, at * sampleUs) : 0)));
    }

    DoubleStream counts(double fast) {
      double lit = (fast + SLOW_COUNTS) * (offUs - onUs) / 2;
      double tail = SLOW_COUNTS * SLOW_LIFETIME_US;
      return DoubleStream.of(
          converted(lit / FEEDBACK_CELLS[0]),
          converted(tail / FEEDBACK_CELLS[1]),
          FEEDBACK_CELLS[0],
          FEEDBACK_CELLS[1]);
    }

    private double light(double fast, double micros) {
      double charged =
          -SLOW_COUNTS * Math.expm1(-(Math.min(micros, offUs) - onUs) / SLOW_LIFETIME_US);
      if (micros < onUs) {
        return 0;
      }
      return micros < offUs
          ? fast + charged
          : charged * Math.exp(-(micros - offUs) / SLOW_LIFETIME_US);
    }

    private double converted(double level) {
      return Math.rint(level + NOISE_COUNTS * noise.nextGaussian());
    }
  }
}
