package concord.masimo.internal;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Rad-8 in ASCII 1 with its default averaging of eight seconds. */
final class Rad8Simulator implements Simulator {
  /** As wide as a real serial number, so that the line keeps its length. */
  static final String SERIAL = "SIMULATED0";

  private static final int AVERAGING_SECONDS = 8;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("MM/dd/yy HH:mm:ss", Locale.ROOT);

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Random noise = new Random(scenario.seed());
    return Stream.iterate(Duration.ZERO, elapsed -> elapsed.plusSeconds(1))
        .map(elapsed -> Transmission.ofText(elapsed, line(scenario, elapsed, noise)));
  }

  private static String line(Scenario scenario, Duration elapsed, Random noise) {
    double spo2 = averaged(scenario, Quantity.SPO2, elapsed) + 0.3 * noise.nextGaussian();
    double pulse = averaged(scenario, Quantity.PULSE, elapsed) + 0.4 * noise.nextGaussian();
    double perfusion =
        averaged(scenario, Quantity.PERFUSION_INDEX, elapsed) * (1 + 0.03 * noise.nextGaussian());
    return String.format(
        Locale.ROOT,
        "%s SN=%s SPO2=%03d%% BPM=%03d PI=%05.2f%% SPCO=--.-%% SPMET=--.-%% DESAT=-- PIDELTA=+-- ALARM=0000 EXC=%06X\r\n",
        CLOCK.format(scenario.start().plus(elapsed)),
        SERIAL,
        Math.min(100, Math.round(spo2)),
        Math.round(pulse),
        perfusion,
        Condition.FULL_SET_MODE);
  }

  private static double averaged(Scenario scenario, Quantity quantity, Duration elapsed) {
    return IntStream.range(0, AVERAGING_SECONDS)
            .mapToDouble(ago -> scenario.truth(quantity, elapsed.minusSeconds(ago)))
            .sum()
        / AVERAGING_SECONDS;
  }
}
