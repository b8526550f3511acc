package concord.monitors.internal.common;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.signal.filter.Averaged;
import java.time.Duration;
import java.util.Random;

/** What a simulated monitor shows of its subject. Ask for the waves in time order. */
public final class SimulatedVitals {
  public static final double BREATHS_PER_MINUTE = 15;

  private static final int AVERAGING_SECONDS = 6;

  private final Scenario scenario;
  private final Random noise;
  private double beats;

  public SimulatedVitals(Scenario scenario) {
    this.scenario = scenario;
    this.noise = new Random(scenario.seed());
  }

  /** Averaged over some seconds, with a little noise. */
  public double shown(Quantity quantity, Duration elapsed) {
    double value =
        Averaged.truth(scenario, quantity, elapsed, AVERAGING_SECONDS)
            * (1 + 0.003 * noise.nextGaussian());
    return quantity.equals(Quantity.SPO2) ? Math.min(100, value) : value;
  }

  /** The next samples of a pulse wave, between about −1 and 1. */
  public double[] pleth(Duration elapsed, int count, double rateHz) {
    double step = scenario.truth(Quantity.PULSE, elapsed) / 60 / rateHz;
    double[] values = new double[count];
    for (int at = 0; at < count; at++) {
      beats += step;
      values[at] = 0.75 * Math.sin(2 * Math.PI * beats) + 0.25 * Math.sin(4 * Math.PI * beats);
    }
    return values;
  }
}
