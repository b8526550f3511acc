package concord.masimo.internal;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.signal.filter.Averaged;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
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
    double spo2 =
        Averaged.truth(scenario, Quantity.SPO2, elapsed, AVERAGING_SECONDS)
            + 0.3 * noise.nextGaussian();
    double pulse =
        Averaged.truth(scenario, Quantity.PULSE, elapsed, AVERAGING_SECONDS)
            + 0.4 * noise.nextGaussian();
    double perfusion =
        Averaged.truth(scenario, Quantity.PERFUSION_INDEX, elapsed, AVERAGING_SECONDS)
            * (1 + 0.03 * noise.nextGaussian());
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
}
