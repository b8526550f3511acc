package concord.testkit;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Settings;
import concord.api.Simulator;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Map;

/** A scenario in which nothing changes, so that a test knows what a simulator should report. */
public record SteadySubject(Settings settings, long seed, Map<Quantity, Double> values)
    implements Scenario {

  /** A healthy adult at rest. */
  public static final Map<Quantity, Double> AT_REST =
      Map.ofEntries(
          Map.entry(Quantity.SPO2, 97.0),
          Map.entry(Quantity.SO2, 97.0),
          Map.entry(Quantity.PULSE, 72.0),
          Map.entry(Quantity.PERFUSION_INDEX, 2.0),
          Map.entry(Quantity.TEMPERATURE, 33.0),
          Map.entry(Quantity.HUMIDITY, 60.0),
          Map.entry(Quantity.PTCO2, 80.0),
          Map.entry(Quantity.PTCCO2, 40.0),
          Map.entry(Quantity.PO2, 90.0),
          Map.entry(Quantity.PCO2, 40.0),
          Map.entry(Quantity.ETCO2, 36.0),
          Map.entry(Quantity.PH, 7.4));

  @Override
  public LocalDateTime start() {
    return LocalDateTime.of(2025, 1, 15, 9, 0);
  }

  @Override
  public double truth(Quantity quantity, Duration elapsed) {
    Double value = values.get(quantity);
    if (value == null) {
      throw new IllegalArgumentException("The subject has no " + quantity.id());
    }
    return value;
  }

  /** All that a simulator sends in the given time. */
  public byte[] play(Simulator simulator, Duration length) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    simulator
        .play(this)
        .takeWhile(transmission -> transmission.elapsed().compareTo(length) < 0)
        .forEach(transmission -> bytes.writeBytes(transmission.bytes()));
    return bytes.toByteArray();
  }
}
