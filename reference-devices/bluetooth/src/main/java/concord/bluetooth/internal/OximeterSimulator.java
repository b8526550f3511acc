package concord.bluetooth.internal;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.signal.filter.Averaged;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;

/** An oximeter's continuous notifications, one a second. */
final class OximeterSimulator implements Simulator {
  private static final int AVERAGING_SECONDS = 6;

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Random noise = new Random(scenario.seed());
    return Stream.iterate(Duration.ZERO, elapsed -> elapsed.plusSeconds(1))
        .map(
            elapsed ->
                Transmission.ofText(
                    elapsed,
                    NotificationDecoder.SIMULATED
                        + "\n2a5f 10"
                        + tenths(
                            Math.min(
                                100,
                                Averaged.truth(scenario, Quantity.SPO2, elapsed, AVERAGING_SECONDS)
                                    + 0.3 * noise.nextGaussian()))
                        + tenths(
                            Averaged.truth(scenario, Quantity.PULSE, elapsed, AVERAGING_SECONDS))
                        + tenths(scenario.truth(Quantity.PERFUSION_INDEX, elapsed))
                        + "\n"));
  }

  /** As an SFLOAT, low byte first. */
  private static String tenths(double value) {
    return HexFormat.of()
        .toHexDigits(Short.reverseBytes((short) (0xf000 | Math.min(2045, Math.round(10 * value)))));
  }
}
