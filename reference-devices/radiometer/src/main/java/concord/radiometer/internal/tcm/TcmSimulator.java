package concord.radiometer.internal.tcm;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.signal.filter.Lag;
import concord.signal.table.TableReader;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A heated monitor of both gases. Its lines are Concord's own, in the style of the TOSCA's: no
 * maker's device sends just these.
 */
final class TcmSimulator implements Simulator {
  private static final String HEADING =
      "Time,PCO2[mmHg]030:050,PO2[mmHg]040:120,HPWR[mW]256,Temp[C]42.0,Mode,";
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
  private static final Duration CARBON_DIOXIDE_RESPONSE = Duration.ofSeconds(25);
  private static final Duration OXYGEN_RESPONSE = Duration.ofSeconds(10);

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Random noise = new Random(scenario.seed());
    Lag carbonDioxide = new Lag(CARBON_DIOXIDE_RESPONSE);
    Lag oxygen = new Lag(OXYGEN_RESPONSE);
    // Each application to the skin reads a little high or low.
    double carbonDioxideGain = 1 + 0.02 * noise.nextGaussian();
    double oxygenGain = 1 + 0.04 * noise.nextGaussian();
    return Stream.iterate(Duration.ZERO, elapsed -> elapsed.plusSeconds(2))
        .map(
            elapsed ->
                Transmission.ofText(
                    elapsed,
                    String.format(
                        Locale.ROOT,
                        "%s\r\n%s\r\n%s,%.1f,%.0f,%03d,42.0,M,\r\n",
                        TableReader.SIMULATED,
                        HEADING,
                        CLOCK.format(scenario.start().plus(elapsed)),
                        carbonDioxideGain
                                * carbonDioxide.at(
                                    elapsed, scenario.truth(Quantity.PTCCO2, elapsed))
                            + 0.1 * noise.nextGaussian(),
                        oxygenGain * oxygen.at(elapsed, scenario.truth(Quantity.PTCO2, elapsed))
                            + 0.3 * noise.nextGaussian(),
                        250 + noise.nextInt(5))));
  }
}
