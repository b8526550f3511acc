package concord.capture.internal.simulation;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A made-up person who follows a course or, with none, is led down to a low saturation and back
 * every ten minutes.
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
          "etco2",
          "ph",
          "temperature",
          "humidity");

  /** Gas takes this long to cross the skin. */
  private static final double SKIN_DELAY_SECONDS = 20;

  /** End-tidal CO2 lies a little below arterial in healthy lungs. */
  private static final double END_TIDAL_GAP_MMHG = 4;

  /** At full saturation the tension would be infinite. */
  private static final double MAX_SATURATION = 0.995;

  private static final double CYCLE_SECONDS = 600;
  private static final double REST_ENDS = 0.1;
  private static final double DESCENT_ENDS = 0.7;
  private static final double RECOVERY_ENDS = 0.9;

  private final long startEpochSecond;
  private final Optional<Course> course;
  private final double restingSpo2;
  private final double lowestSpo2;
  private final double restingPulse;
  private final double perfusion;
  private final double restingPco2;
  private final double skinShareOfPo2;

  SimulatedSubject(long seed, long startEpochSecond, Optional<Course> course) {
    this.startEpochSecond = startEpochSecond;
    this.course = course;
    SplittableRandom traits = new SplittableRandom(seed);
    restingSpo2 = traits.nextDouble(96.5, 98.5);
    lowestSpo2 = traits.nextDouble(72, 80);
    restingPulse = traits.nextDouble(56, 80);
    perfusion = traits.nextDouble(1.2, 4);
    restingPco2 = traits.nextDouble(37, 44);
    skinShareOfPo2 = traits.nextDouble(0.7, 0.85);
  }

  /** The course may act on any quantity, and those that depend on it follow. */
  double truth(String id, double elapsedSeconds) {
    double seconds = startEpochSecond + elapsedSeconds;
    double depth = course.isPresent() ? 0 : depth(seconds);
    double natural =
        switch (id) {
          case "spo2" -> restingSpo2 - (restingSpo2 - lowestSpo2) * depth;
          case "so2" -> truth("spo2", elapsedSeconds);
          case "pulse" -> restingPulse + 18 * depth + 1.5 * wave(seconds, 40);
          case "pi" -> perfusion * (1 + 0.1 * wave(seconds, 75));
          case "po2" ->
              tension(Math.max(0.01, Math.min(MAX_SATURATION, truth("so2", elapsedSeconds) / 100)));
          case "pco2" -> restingPco2 - 7 * depth;
          case "etco2" -> truth("pco2", elapsedSeconds) - END_TIDAL_GAP_MMHG;
          case "ph" -> 7.4 - 0.008 * (truth("pco2", elapsedSeconds) - 40);
          case "ptco2" -> skinShareOfPo2 * truth("po2", elapsedSeconds - SKIN_DELAY_SECONDS);
          case "ptcco2" -> truth("pco2", elapsedSeconds - SKIN_DELAY_SECONDS);
          case "humidity" -> course.isPresent() ? 60 : 60 + 1.5 * wave(seconds, 900);
          case "temperature" -> course.isPresent() ? 33 : 33 + 0.2 * wave(seconds, 300);
          default -> throw new IllegalArgumentException("The simulated subject has no " + id);
        };
    return course.isPresent()
        ? Math.max(0, course.get().value(id, natural, elapsedSeconds))
        : natural;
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
