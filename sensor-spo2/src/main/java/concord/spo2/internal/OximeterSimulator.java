package concord.spo2.internal;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Settings;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.signal.sensor.SensorLineWriter;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A reflectance oximeter on the simulated subject's finger. */
final class OximeterSimulator implements Simulator {
  private static final double DEFAULT_RATE_HZ = 100;
  private static final double TAG_RATE_HZ = 25;
  private static final double TAG_SWITCHES_PER_SECOND = 12.2;
  private static final double DIM_COUNTS = 100_000;
  private static final double BRIGHT_COUNTS = 140_000;
  private static final double NOISE_COUNTS = 25;
  private static final double BREATHS_PER_SECOND = 0.22;

  /** The heart speeds up and slows down with each breath. */
  private static final double SINUS_ARRHYTHMIA = 0.03;

  /** Light's path differs from finger to finger, which is what gives subjects their own bias. */
  private static final double PATH_SPREAD = 0.06;

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Settings settings = scenario.settings();
    Finger finger = new Finger(scenario);
    if (settings.find(Spo2Driver.PPG).isPresent()) {
      return new SensorLineWriter(settings, Spo2Driver.lightColumns(settings), DEFAULT_RATE_HZ)
          .lines(elapsed -> new double[] {finger.redAndInfrared(elapsed)[Light.INFRARED]});
    }
    if (!settings.get(Spo2Driver.MULTIPLEXED)) {
      return new SensorLineWriter(settings, Spo2Driver.lightColumns(settings), DEFAULT_RATE_HZ)
          .lines(finger::redAndInfrared);
    }
    return new SensorLineWriter(settings, List.of(LightReader.MULTIPLEXED_COLUMN), TAG_RATE_HZ)
        .lines(
            elapsed ->
                new double[] {
                  finger
                      .redAndInfrared(elapsed)[
                      (int) (seconds(elapsed) * TAG_SWITCHES_PER_SECOND % 2)]
                });
  }

  private static double seconds(Duration span) {
    return span.toNanos() / 1e9;
  }

  private static final class Finger {
    private final Scenario scenario;
    private final Random noise;
    private final double pathFactor;
    private final boolean redIsBright;
    private Duration last = Duration.ZERO;
    private double beats;

    Finger(Scenario scenario) {
      this.scenario = scenario;
      this.noise = new Random(scenario.seed());
      this.pathFactor = 1 + PATH_SPREAD * noise.nextGaussian();
      this.redIsBright = Spo2Driver.isRedHigh(scenario.settings());
    }

    double[] redAndInfrared(Duration elapsed) {
      double breath = Math.sin(2 * Math.PI * BREATHS_PER_SECOND * seconds(elapsed));
      beats +=
          scenario.truth(Quantity.PULSE, elapsed)
              / 60
              * (1 + SINUS_ARRHYTHMIA * breath)
              * seconds(elapsed.minus(last));
      last = elapsed;
      double absorbance =
          scenario.truth(Quantity.PERFUSION_INDEX, elapsed) / 100 * bloodVolume(beats);
      double ratio = pathFactor * LambertBeer.ratio(scenario.truth(Quantity.SPO2, elapsed));
      double swell = 1 + 0.002 * breath;
      return new double[] {
        counts((redIsBright ? BRIGHT_COUNTS : DIM_COUNTS) * swell, ratio * absorbance),
        counts((redIsBright ? DIM_COUNTS : BRIGHT_COUNTS) * swell, absorbance)
      };
    }

    private double counts(double level, double absorbance) {
      return Math.rint(level * Math.exp(-absorbance) + NOISE_COUNTS * noise.nextGaussian());
    }

    /** A steep rise and a slow fall, about one unit from trough to crest. */
    private static double bloodVolume(double beats) {
      double angle = 2 * Math.PI * beats;
      return 0.43 * Math.sin(angle) + 0.15 * Math.sin(2 * angle) + 0.04 * Math.sin(3 * angle);
    }
  }
}
