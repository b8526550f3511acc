package concord.nellcor.internal;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.signal.filter.Averaged;
import java.time.Duration;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * An N-560's layout, with "SIMULATED" for the model. The heading comes before every line, so that
 * no recording can miss that word.
 */
final class N560Simulator implements Simulator {
  static final String MODEL = "SIMULATED";

  private static final int AVERAGING_SECONDS = 6;

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Random noise = new Random(scenario.seed());
    return Stream.iterate(Duration.ZERO, elapsed -> elapsed.plusSeconds(2))
        .map(
            elapsed ->
                Transmission.ofText(
                    elapsed,
                    String.format(
                        Locale.ROOT,
                        "%s VERSION 0.00.00    CRC:0000  SpO2 Limit: 85-100%%    PR Limit: 40-170BPM\r\n%s   %3d     %3d     %3d\r\n",
                        MODEL,
                        NellcorDecoder.CLOCK.format(scenario.start().plus(elapsed)),
                        Math.min(
                            100,
                            Math.round(
                                Averaged.truth(scenario, Quantity.SPO2, elapsed, AVERAGING_SECONDS)
                                    + 0.3 * noise.nextGaussian())),
                        Math.round(
                            Averaged.truth(scenario, Quantity.PULSE, elapsed, AVERAGING_SECONDS)
                                + 0.4 * noise.nextGaussian()),
                        Math.min(
                            254,
                            Math.round(20 * scenario.truth(Quantity.PERFUSION_INDEX, elapsed))))));
  }
}
