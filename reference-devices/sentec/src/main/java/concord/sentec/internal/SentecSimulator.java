package concord.sentec.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import concord.api.Connection;
import concord.api.Dialogue;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.signal.filter.Averaged;
import concord.signal.table.Units;
import concord.signal.text.LineDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A line a second, each after a mark of Concord's own that says it is simulated. On a port it waits
 * to be asked.
 */
final class SentecSimulator implements Simulator {
  private static final int AVERAGING_SECONDS = 6;

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Random noise = new Random(scenario.seed());
    double mmHgPerUnit =
        Units.conversion(scenario.settings().get(SentecDriver.UNIT), Quantity.PTCCO2)
            .orElseThrow()
            .applyAsDouble(1);
    return Stream.iterate(Duration.ZERO, elapsed -> elapsed.plusSeconds(1))
        .map(
            elapsed ->
                Transmission.ofText(
                    elapsed,
                    String.format(
                        Locale.ROOT,
                        "%s\r\n%s\t%.0f\t%.1f\t%.0f\t%.1f\t0\r\n",
                        SentecLines.SIMULATED,
                        SentecLines.CLOCK.format(scenario.start().plus(elapsed)),
                        Math.min(
                            100,
                            Averaged.truth(scenario, Quantity.SPO2, elapsed, AVERAGING_SECONDS)
                                + 0.3 * noise.nextGaussian()),
                        (scenario.truth(Quantity.PTCCO2, elapsed) + 0.2 * noise.nextGaussian())
                            / mmHgPerUnit,
                        Averaged.truth(scenario, Quantity.PULSE, elapsed, AVERAGING_SECONDS),
                        scenario.truth(Quantity.PERFUSION_INDEX, elapsed))));
  }

  @Override
  public Dialogue newDialogue(Scenario scenario, Connection connection) {
    return new Commands();
  }

  /** Answers each command with itself, as the monitor's replies begin. */
  private static final class Commands implements Dialogue {
    private final List<String> heard = new ArrayList<>();
    private final LineDecoder lines =
        new LineDecoder(Output.DISCARD, line -> heard.add(line.text()));
    private boolean isOnline;

    @Override
    public List<byte[]> answer(Duration elapsed, byte[] received) {
      heard.clear();
      lines.accept(received);
      List<byte[]> answers = new ArrayList<>();
      for (String command : heard) {
        isOnline =
            command.equals(SentecDecoder.START)
                || (isOnline && !command.equals(SentecDecoder.STOP));
        if (Set.of(SentecDecoder.HELLO, SentecDecoder.START, SentecDecoder.STOP)
            .contains(command)) {
          answers.add((command + "\r\n").getBytes(US_ASCII));
        }
      }
      return answers;
    }

    @Override
    public byte[] release(Transmission due) {
      return isOnline ? due.bytes() : new byte[0];
    }
  }
}
