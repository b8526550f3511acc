package concord.spo2.internal;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Settings;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.signal.sensor.SensorLineWriter;
import concord.signal.sensor.SensorLines;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A reflectance oximeter on the simulated subject's finger. */
final class OximeterSimulator implements Simulator {
  private static final double USUAL_RATE_HZ = 100;
  private static final double RED_LEVEL = 120_000;
  private static final double INFRARED_LEVEL = 140_000;
  private static final double NOISE_COUNTS = 25;
  private static final double BREATHS_PER_SECOND = 0.22;

  /** Light's path differs from finger to finger, which is what gives subjects their own bias. */
  private static final double PATH_SPREAD = 0.06;

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    double rateHz = scenario.settings().find(SensorLines.RATE).orElse(USUAL_RATE_HZ);
    Finger finger = new Finger(scenario, rateHz);
    return LongStream.iterate(0, line -> line + 1)
        .mapToObj(line -> finger.at(Duration.ofNanos(Math.round(line * 1e9 / rateHz))));
  }

  private static final class Finger {
    private final Scenario scenario;
    private final double rateHz;
    private final Random noise;
    private final SensorLineWriter writer;
    private final double pathFactor;
    private double beats;

    Finger(Scenario scenario, double rateHz) {
      Settings settings = scenario.settings();
      this.scenario = scenario;
      this.rateHz = rateHz;
      this.noise = new Random(scenario.seed());
      this.writer =
          new SensorLineWriter(
              settings, List.of(settings.get(Spo2Driver.RED), settings.get(Spo2Driver.IR)));
      this.pathFactor = 1 + PATH_SPREAD * noise.nextGaussian();
    }

    Transmission at(Duration elapsed) {
      beats += scenario.truth(Quantity.PULSE, elapsed) / 60 / rateHz;
      double absorbance =
          scenario.truth(Quantity.PERFUSION_INDEX, elapsed) / 100 * bloodVolume(beats);
      double ratio = pathFactor * LambertBeer.ratio(scenario.truth(Quantity.SPO2, elapsed));
      double breathing =
          1 + 0.002 * Math.sin(2 * Math.PI * BREATHS_PER_SECOND * elapsed.toMillis() / 1000);
      return writer.line(
          elapsed,
          counts(RED_LEVEL * breathing, ratio * absorbance),
          counts(INFRARED_LEVEL * breathing, absorbance));
    }

    private long counts(double level, double absorbance) {
      return Math.round(level * Math.exp(-absorbance) + NOISE_COUNTS * noise.nextGaussian());
    }

    /** A steep rise and a slow fall, about one unit from trough to crest. */
    private static double bloodVolume(double beats) {
      double angle = 2 * Math.PI * beats;
      return 0.43 * Math.sin(angle) + 0.15 * Math.sin(2 * angle) + 0.04 * Math.sin(3 * angle);
    }
  }
}
