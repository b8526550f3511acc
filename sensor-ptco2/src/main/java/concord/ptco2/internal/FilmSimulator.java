package concord.ptco2.internal;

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
 * A film and a 14-bit board on the simulated subject's skin. It spans the lifetimes of the
 * published film, but its constants are made up.
 */
final class FilmSimulator implements Simulator {
  /** From 30 µs with no oxygen to 6.6 µs at 418 mmHg. */
  private static final Film FILM = new Film(30, 0.8, 0.0154, 0.0016);

  private static final double FILM_DEGREES = 33;
  private static final double LIFETIME_PER_DEGREE = -0.004;
  private static final double QUENCHING_PER_DEGREE = 0.01;
  private static final double AGEING_PER_HOUR = -0.001;
  private static final Duration DIFFUSION = Duration.ofSeconds(12);

  private static final int POINTS = 60;
  private static final double UNQUENCHED_COUNTS = 9000;
  private static final double OFFSET_COUNTS = 150;
  private static final double READ_NOISE_COUNTS = 5;
  private static final double SHOT_VARIANCE_PER_COUNT = 0.05;
  private static final double SECONDS_PER_RESULT = 5;

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Settings settings = scenario.settings();
    int skipped = CurveReader.skippedPoints(settings);
    double sampleUs = settings.get(Ptco2Driver.SAMPLE_US);
    Random noise = new Random(scenario.seed());
    Lag diffusion = new Lag(DIFFUSION);
    List<String> columns =
        Stream.concat(
                Stream.of(Quantity.TEMPERATURE.id()),
                CurveColumns.names('y', skipped + POINTS).stream())
            .toList();
    return new SensorLineWriter(
            settings, columns, settings.get(Averager.AVERAGE) / SECONDS_PER_RESULT)
        .lines(
            elapsed -> {
              double degrees = scenario.truth(Quantity.TEMPERATURE, elapsed);
              double lifetimeUs =
                  FILM.warmer(degrees - FILM_DEGREES, LIFETIME_PER_DEGREE, QUENCHING_PER_DEGREE)
                          .lifetimeUs(
                              diffusion.at(elapsed, scenario.truth(Quantity.PTCO2, elapsed)))
                      * Math.exp(AGEING_PER_HOUR * elapsed.toSeconds() / 3600);
              DoubleStream curve =
                  IntStream.range(-skipped, POINTS)
                      .mapToDouble(at -> counts(lifetimeUs, Math.max(0, at) * sampleUs, noise));
              return DoubleStream.concat(DoubleStream.of(degrees), curve).toArray();
            });
  }

  /** Quenching dims the dye as much as it shortens its lifetime. */
  private static double counts(double lifetimeUs, double afterUs, Random noise) {
    double light =
        UNQUENCHED_COUNTS * lifetimeUs / FILM.unquenchedUs() * Math.exp(-afterUs / lifetimeUs);
    return Math.rint(
        OFFSET_COUNTS
            + light
            + noise.nextGaussian()
                * Math.hypot(READ_NOISE_COUNTS, Math.sqrt(SHOT_VARIANCE_PER_COUNT * light)));
  }
}
