package concord.monitors.internal.ge;

import concord.api.Connection;
import concord.api.Dialogue;
import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.monitors.internal.common.SimulatedVitals;
import concord.monitors.internal.common.StuffedFrames;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A monitor with an oximeter and a CO2 module. On a port it sends only what it has been asked for.
 */
final class S5Simulator implements Simulator {
  private static final double AMBIENT_MMHG = 760;
  private static final short INVALID = -32_767;

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    SimulatedVitals vitals = new SimulatedVitals(scenario);
    long start = scenario.start().toEpochSecond(ZoneOffset.UTC);
    // Three records a second, of which that of the values is mostly left out.
    return LongStream.iterate(0, step -> step + 1)
        .mapToObj(
            step -> {
              Duration elapsed = Duration.ofSeconds(step / 3);
              long seconds = start + elapsed.toSeconds();
              return new Transmission(
                  elapsed,
                  switch ((int) (step % 3)) {
                    case 0 -> new S5Record(S5Record.SIMULATED, seconds, List.of()).frame();
                    case 1 -> pleth(vitals, elapsed, seconds).frame();
                    default ->
                        elapsed.toSeconds() % S5Decoder.INTERVAL_SECONDS == 0
                            ? values(vitals, elapsed, seconds).frame()
                            : new byte[0];
                  });
            });
  }

  private static S5Record values(SimulatedVitals vitals, Duration elapsed, long seconds) {
    int measuring = DisplayedValues.PRESENT | DisplayedValues.MEASURING;
    ByteBuffer data =
        S5Record.buffer(DisplayedValues.BYTES)
            .putInt(0, (int) seconds)
            .putShort(DisplayedValues.HEART_RATE_AT, INVALID)
            .putInt(DisplayedValues.SPO2_STATUS_AT, measuring)
            .putShort(DisplayedValues.SPO2_AT, rounded(100 * vitals.shown(Quantity.SPO2, elapsed)))
            .putShort(DisplayedValues.PULSE_AT, rounded(vitals.shown(Quantity.PULSE, elapsed)))
            .putShort(
                DisplayedValues.MODULATION_AT,
                rounded(100 * vitals.shown(Quantity.PERFUSION_INDEX, elapsed)))
            .putInt(DisplayedValues.CO2_STATUS_AT, measuring)
            .putShort(
                DisplayedValues.END_TIDAL_AT,
                rounded(10_000 * vitals.shown(Quantity.ETCO2, elapsed) / AMBIENT_MMHG))
            .putShort(DisplayedValues.BREATHS_AT, rounded(SimulatedVitals.BREATHS_PER_MINUTE))
            .putShort(DisplayedValues.AMBIENT_AT, rounded(10 * AMBIENT_MMHG));
    return new S5Record(
        S5Record.VALUES, seconds, List.of(new S5Record.Entry(DisplayedValues.TYPE, data)));
  }

  private static S5Record pleth(SimulatedVitals vitals, Duration elapsed, long seconds) {
    ByteBuffer data =
        S5Record.buffer(S5Waves.SAMPLES_AT + 2 * S5Waves.PLETH_HZ)
            .putShort((short) S5Waves.PLETH_HZ);
    data.position(S5Waves.SAMPLES_AT);
    for (double value : vitals.pleth(elapsed, S5Waves.PLETH_HZ, S5Waves.PLETH_HZ)) {
      data.putShort(rounded(200 * value));
    }
    return new S5Record(S5Record.WAVES, seconds, List.of(new S5Record.Entry(S5Waves.PLETH, data)));
  }

  private static short rounded(double value) {
    return (short) Math.round(value);
  }

  @Override
  public Dialogue newDialogue(Scenario scenario, Connection connection) {
    return new Subscriptions();
  }

  /** The kinds of record that the host has asked for. */
  private static final class Subscriptions implements Dialogue {
    private final Set<Integer> kinds = new HashSet<>();
    private final StuffedFrames requests = S5Record.reader(this::obey, damaged -> {});

    @Override
    public List<byte[]> answer(Duration elapsed, byte[] received) {
      requests.accept(received);
      return List.of();
    }

    private void obey(S5Record request) {
      for (S5Record.Entry entry : request.entries()) {
        boolean starts =
            entry.data().capacity() >= 3
                && (request.kind() == S5Record.VALUES
                    ? entry.data().getShort(1) != 0
                    : entry.data().getShort(0) == 0);
        if (starts) {
          kinds.add(request.kind());
        } else {
          kinds.remove(request.kind());
        }
      }
    }

    @Override
    public byte[] release(Transmission due) {
      List<S5Record> records = new ArrayList<>();
      S5Record.reader(records::add, damaged -> {}).accept(due.bytes());
      boolean wanted =
          records.stream()
              .anyMatch(
                  record ->
                      record.kind() == S5Record.SIMULATED
                          ? !kinds.isEmpty()
                          : kinds.contains(record.kind()));
      return wanted ? due.bytes() : new byte[0];
    }
  }
}
