package concord.core.internal.simulation;

import concord.api.Quantity;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A made-up person who is led down to a low saturation and back every ten minutes.
 *
 * <p>Their state depends only on the seed and the time of day, so simulators that run as separate
 * programs still measure the same person.
 */
public final class SimulatedSubject {
  /** The ids of what can be measured on it. */
  public static final List<String> QUANTITIES =
      List.of(
          "spo2",
          "so2",
          "pulse",
          "pi",
          "ptco2",
          "ptcco2",
          "po2",
          "pco2",
          "ph",
          "temperature",
          "humidity");

  /** Gas takes this long to cross the skin. */
  private static final double SKIN_DELAY_SECONDS = 20;

  private static final double CYCLE_SECONDS = 600;
  private static final double REST_ENDS = 0.1;
  private static final double DESCENT_ENDS = 0.7;
  private static final double RECOVERY_ENDS = 0.9;

  private final double restingSpo2;
  private final double lowestSpo2;
  private final double restingPulse;
  private final double perfusion;
  private final double restingPco2;
  private final double skinShareOfPo2;

  SimulatedSubject(long seed) {
    SplittableRandom traits = new SplittableRandom(seed);
    restingSpo2 = traits.nextDouble(96.5, 98.5);
    lowestSpo2 = traits.nextDouble(72, 80);
    restingPulse = traits.nextDouble(56, 80);
    perfusion = traits.nextDouble(1.2, 4);
    restingPco2 = traits.nextDouble(37, 44);
    skinShareOfPo2 = traits.nextDouble(0.7, 0.85);
  }

  double truth(Quantity quantity, double epochSeconds) {
    double depth = depth(epochSeconds);
    return switch (quantity.id()) {
      case "spo2", "so2" -> restingSpo2 - (restingSpo2 - lowestSpo2) * depth;
      case "pulse" -> restingPulse + 18 * depth + 1.5 * wave(epochSeconds, 40);
      case "pi" -> perfusion * (1 + 0.1 * wave(epochSeconds, 75));
      case "po2" -> tension(truth(Quantity.SO2, epochSeconds) / 100);
      case "pco2" -> restingPco2 - 7 * depth;
      case "ph" -> 7.4 - 0.008 * (truth(Quantity.PCO2, epochSeconds) - 40);
      case "ptco2" -> skinShareOfPo2 * truth(Quantity.PO2, epochSeconds - SKIN_DELAY_SECONDS);
      case "ptcco2" -> truth(Quantity.PCO2, epochSeconds - SKIN_DELAY_SECONDS);
      case "humidity" -> 60 + 1.5 * wave(epochSeconds, 900);
      case "temperature" -> 33 + 0.2 * wave(epochSeconds, 300);
      default ->
          throw new IllegalArgumentException("The simulated subject has no " + quantity.id());
    };
  }

  /**
   * The pO2 in mmHg of a saturation: the root of Severinghaus's s / (1 - s) = (p^3 + 150 p) /
   * 23400.
   */
  private static double tension(double saturation) {
    double half = 11_700 * saturation / (1 - saturation);
    double root = Math.sqrt(half * half + 125_000);
    return Math.cbrt(half + root) + Math.cbrt(half - root);
  }

  /** From 0 at rest to 1 at the lowest saturation. */
  private static double depth(double seconds) {
    double phase = seconds / CYCLE_SECONDS - Math.floor(seconds / CYCLE_SECONDS);
    return eased(phase, REST_ENDS, DESCENT_ENDS) - eased(phase, DESCENT_ENDS, RECOVERY_ENDS);
  }

  private static double eased(double phase, double from, double to) {
    double part = Math.max(0, Math.min(1, (phase - from) / (to - from)));
    return part * part * (3 - 2 * part);
  }

  private static double wave(double seconds, double periodSeconds) {
    return Math.sin(2 * Math.PI * (seconds % periodSeconds) / periodSeconds);
  }
}
