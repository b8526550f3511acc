package concord.monitors.internal.hl7;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import concord.api.Connection;
import concord.api.Dialogue;
import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.monitors.internal.common.DataOrigin;
import concord.monitors.internal.common.SimulatedVitals;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A monitor that sends its values and a second of pleth each second. Like a Mindray, it stops while
 * its messages go unacknowledged.
 */
final class Hl7Simulator implements Simulator {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);
  private static final int PLETH_HZ = 60;
  private static final int MAX_UNACKNOWLEDGED = 20;

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    SimulatedVitals vitals = new SimulatedVitals(scenario);
    return Stream.iterate(Duration.ZERO, elapsed -> elapsed.plusSeconds(1))
        .map(
            elapsed ->
                new Transmission(
                    elapsed, MllpDecoder.envelope(message(scenario, vitals, elapsed))));
  }

  private static String message(Scenario scenario, SimulatedVitals vitals, Duration elapsed) {
    LocalDateTime now = scenario.start().plus(elapsed);
    String pleth =
        DoubleStream.of(vitals.pleth(elapsed, PLETH_HZ, PLETH_HZ))
            .mapToObj(value -> Long.toString(Math.round(50 + 30 * value)))
            .collect(joining("^"));
    return String.join(
        "\r",
        "MSH|^~\\&|%s||||%s||ORU^R01|%d|P|2.6|||AL|NE"
            .formatted(DataOrigin.SIMULATED, CLOCK.format(now), elapsed.toSeconds() + 1),
        "PV1||I|" + scenario.settings().find(Hl7Driver.BED).orElse(""),
        "OBR|1||||||" + CLOCK.format(now),
        number(150_456, vitals.shown(Quantity.SPO2, elapsed), 262_688),
        number(149_530, vitals.shown(Quantity.PULSE, elapsed), 264_864),
        number(150_488, vitals.shown(Quantity.PERFUSION_INDEX, elapsed), 262_688),
        number(151_708, vitals.shown(Quantity.ETCO2, elapsed), 266_016),
        number(151_756, vitals.shown(Quantity.PTCCO2, elapsed), 266_016),
        number(151_760, vitals.shown(Quantity.PTCO2, elapsed), 266_016),
        "OBR|2||||||" + CLOCK.format(now.minusSeconds(1)),
        "OBX||NA|150452^^MDC|1.150452|" + pleth + "||||||R",
        "OBX||NM|0^MDC_ATTR_SAMP_RATE^MDC|1.150452.1|" + PLETH_HZ + "|264640|||||R",
        "");
  }

  private static String number(int code, double value, int unit) {
    return String.format(
        Locale.ROOT, "OBX||NM|%d^^MDC|1.%d|%.1f|%d^^MDC|||||R", code, code, value, unit);
  }

  @Override
  public Dialogue newDialogue(Scenario scenario, Connection connection) {
    return new Dialogue() {
      private int unacknowledged;

      @Override
      public List<byte[]> answer(Duration elapsed, byte[] received) {
        if (new String(received, ISO_8859_1).indexOf(MllpDecoder.END) >= 0) {
          unacknowledged = 0;
        }
        return List.of();
      }

      @Override
      public byte[] release(Transmission due) {
        return unacknowledged++ < MAX_UNACKNOWLEDGED ? due.bytes() : new byte[0];
      }
    };
  }
}
