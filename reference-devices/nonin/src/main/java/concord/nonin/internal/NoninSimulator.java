package concord.nonin.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.signal.filter.Averaged;
import concord.signal.table.TableReader;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** An oximeter that averages over about four beats, in whichever format the settings name. */
final class NoninSimulator implements Simulator {
  private static final int AVERAGING_SECONDS = 3;
  private static final int PACKETS_A_SECOND =
      FrameFormat.FRAMES_A_SECOND / FrameFormat.FRAMES_A_PACKET;

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Oximeter oximeter = new Oximeter(scenario);
    String format = scenario.settings().get(NoninDriver.FORMAT);
    boolean framed = format.equals("2") || format.equals("7");
    return LongStream.iterate(0, count -> count + 1)
        .mapToObj(count -> Duration.ofSeconds(count).dividedBy(framed ? PACKETS_A_SECOND : 1))
        .map(
            elapsed -> {
              Reading reading = oximeter.reading(elapsed);
              return switch (format) {
                case "2" -> new Transmission(elapsed, oximeter.packet(FrameFormat.TWO, reading));
                case "7" -> new Transmission(elapsed, oximeter.packet(FrameFormat.SEVEN, reading));
                case "8" ->
                    new Transmission(
                        elapsed,
                        (""
                                + (char) (0x80 | (reading.pulse() >> 7))
                                + (char) (reading.pulse() & 0x7f)
                                + (char) reading.spo2()
                                + '\0'
                                + FormatEightDecoder.SIMULATED)
                            .getBytes(ISO_8859_1));
                default ->
                    Transmission.ofText(
                        elapsed,
                        String.format(
                            Locale.ROOT,
                            "%s\r\nSPO2=%03d HR=%03d\r\n",
                            TableReader.SIMULATED,
                            reading.spo2(),
                            reading.pulse()));
              };
            });
  }

  private static final class Oximeter {
    private final Scenario scenario;
    private final Random noise;
    private double beats;

    Oximeter(Scenario scenario) {
      this.scenario = scenario;
      this.noise = new Random(scenario.seed());
    }

    Reading reading(Duration elapsed) {
      return new Reading(
          (int)
              Math.min(
                  100,
                  Math.round(
                      Averaged.truth(scenario, Quantity.SPO2, elapsed, AVERAGING_SECONDS)
                          + 0.2 * noise.nextGaussian())),
          (int)
              Math.round(
                  Averaged.truth(scenario, Quantity.PULSE, elapsed, AVERAGING_SECONDS)
                      + 0.3 * noise.nextGaussian()));
    }

    byte[] packet(FrameFormat format, Reading reading) {
      int[] values =
          Arrays.copyOf(
              new int[] {reading.pulse() >> 7, reading.pulse() & 0x7f, reading.spo2()},
              FrameFormat.FRAMES_A_PACKET);
      for (int at = 0; at < FrameDecoder.SIMULATED.length(); at++) {
        values[FrameDecoder.RESERVED_FRAMES.get(at)] = FrameDecoder.SIMULATED.charAt(at);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (int frame = 0; frame < values.length; frame++) {
        beats += reading.pulse() / 60.0 / FrameFormat.FRAMES_A_SECOND;
        int pleth =
            (int)
                (32_768
                    + 20_000 * Math.sin(2 * Math.PI * beats)
                    + 7000 * Math.sin(4 * Math.PI * beats));
        int status = FrameFormat.ALWAYS_SET | (frame == 0 ? FrameFormat.FIRST_OF_PACKET : 0);
        int[] fields =
            format == FrameFormat.TWO
                ? new int[] {1, status, pleth >> 8, values[frame]}
                : new int[] {status, pleth >> 8, pleth & 0xff, values[frame]};
        IntStream.concat(IntStream.of(fields), IntStream.of(IntStream.of(fields).sum()))
            .forEach(bytes::write);
      }
      return bytes.toByteArray();
    }
  }
}
