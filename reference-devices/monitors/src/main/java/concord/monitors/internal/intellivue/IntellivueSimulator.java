package concord.monitors.internal.intellivue;

import static java.nio.charset.StandardCharsets.US_ASCII;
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
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A monitor that sends numerics every 1.024 s, and pleth in blocks of 256 ms. */
final class IntellivueSimulator implements Simulator {
  private static final int BLOCK_SAMPLES = 32;
  private static final int SAMPLE_TICKS = 64;
  private static final Duration BLOCK = Duration.ofMillis(256);
  private static final int BLOCKS_PER_NUMERICS = 4;
  private static final int FIRST_TICKS = 1 << 20;
  private static final DateTimeFormatter BCD =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss'00'", Locale.ROOT);

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    SimulatedVitals vitals = new SimulatedVitals(scenario);
    Stream<Transmission> results =
        LongStream.iterate(0, step -> step + 1)
            .mapToObj(
                step -> {
                  // Each round is one result of numerics, and then the blocks that follow it.
                  long round = step / (BLOCKS_PER_NUMERICS + 1);
                  long place = step % (BLOCKS_PER_NUMERICS + 1);
                  Duration elapsed = BLOCK.multipliedBy(round * BLOCKS_PER_NUMERICS + place);
                  return new Transmission(
                      elapsed,
                      SerialTransport.frame(
                          place == 0
                              ? numerics(vitals, elapsed)
                              : pleth(vitals, elapsed.minus(BLOCK))));
                });
    return Stream.concat(
        Stream.of(
            new Transmission(
                Duration.ZERO, SerialTransport.frame(createEvent(scenario, Duration.ZERO)))),
        results);
  }

  @Override
  public Dialogue newDialogue(Scenario scenario, Connection connection) {
    return new SimulatedAssociation(connection, elapsed -> createEvent(scenario, elapsed));
  }

  private static byte[] createEvent(Scenario scenario, Duration elapsed) {
    Duration whole = elapsed.truncatedTo(ChronoUnit.SECONDS);
    String attributes =
        list(
            attribute(MonitorObject.CLOCK, BCD.format(scenario.start().plus(whole))),
            attribute(MonitorObject.CLOCK_TICKS, ticks(whole)),
            attribute(MonitorObject.MODE, "4000"));
    return Messages.data(
        Messages.REQUEST,
        1,
        Messages.EVENT,
        Messages.MONITOR + ticks(whole) + "0d06" + Messages.sized(Messages.MONITOR + attributes));
  }

  private static byte[] numerics(SimulatedVitals vitals, Duration elapsed) {
    return result(
        Messages.NUMERICS,
        elapsed,
        "0000"
            + list(
                attribute(
                    MonitorObject.SIMULATED,
                    HexFormat.of().formatHex(DataOrigin.SIMULATED.getBytes(US_ASCII)) + "00")),
        numeric(0x4bb8, 0x0220, vitals.shown(Quantity.SPO2, elapsed)),
        numeric(0x4822, 0x0aa0, vitals.shown(Quantity.PULSE, elapsed)),
        numeric(0x4bb0, 0x0200, vitals.shown(Quantity.PERFUSION_INDEX, elapsed)),
        numeric(0x50b0, 0x0f20, vitals.shown(Quantity.ETCO2, elapsed)),
        numeric(0x50cc, 0x0f20, vitals.shown(Quantity.PTCCO2, elapsed)),
        numeric(0x50d0, 0x0f20, vitals.shown(Quantity.PTCO2, elapsed)));
  }

  /** An object whose handle is its code, with a value in tenths. */
  private static String numeric(int code, int unit, double value) {
    return "%04x".formatted(code)
        + list(
            attribute(
                MonitorObject.NUMERIC,
                "%04x0000%04xff%06x".formatted(code, unit, Math.round(10 * value))));
  }

  private static byte[] pleth(SimulatedVitals vitals, Duration start) {
    String counts =
        DoubleStream.of(
                vitals.pleth(
                    start, BLOCK_SAMPLES, (double) Messages.TICKS_PER_SECOND / SAMPLE_TICKS))
            .mapToObj(value -> "%04x".formatted(Math.round(2048 + 1000 * value)))
            .collect(joining());
    return result(
        Messages.WAVES,
        start,
        "4bb4"
            + list(
                attribute(MonitorObject.SAMPLE_PERIOD, "%08x".formatted(SAMPLE_TICKS)),
                attribute(MonitorObject.WAVE, "4bb40000" + Messages.sized(counts))));
  }

  private static byte[] result(int objectClass, Duration elapsed, String... objects) {
    String poll =
        "00000000"
            + ticks(elapsed)
            + "f".repeat(16)
            + "0001%04x0000".formatted(objectClass)
            + list("0000" + list(objects));
    return Messages.data(
        Messages.RESULT,
        0,
        Messages.ACTION,
        Messages.MONITOR + "%04x".formatted(Messages.PERIODIC_POLL) + Messages.sized(poll));
  }

  private static String ticks(Duration elapsed) {
    return "%08x"
        .formatted((int) (FIRST_TICKS + elapsed.toMillis() * Messages.TICKS_PER_SECOND / 1000));
  }

  private static String attribute(int id, String hex) {
    return "%04x".formatted(id) + Messages.sized(hex);
  }

  private static String list(String... items) {
    return "%04x".formatted(items.length) + Messages.sized(String.join("", items));
  }
}
