package concord.signal.measurement;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Sample;
import java.util.Map;
import java.util.Set;

/**
 * What can be a measurement of each quantity. Every reader of users' files applies this one rule.
 */
public final class Validity {
  /** The flag of a saturation that is at most 1 %. */
  public static final String FRACTION = "fraction";

  /** Monitors write zero in these when they have nothing, as no living subject reads zero. */
  private static final Set<Quantity> NEVER_ZERO =
      Set.of(
          Quantity.SPO2,
          Quantity.PULSE,
          Quantity.PERFUSION_INDEX,
          Quantity.SO2,
          Quantity.PH,
          Quantity.ETCO2);

  /** A meter's noise takes a pressure a little below zero. */
  private static final Range PRESSURES = new Range(-50, 3000);

  /** Above any chamber for a film on skin, and below the same in °F. */
  private static final Range TEMPERATURES = new Range(-80, 80);

  private static final Map<Quantity, Range> POSSIBLE =
      Map.ofEntries(
          Map.entry(Quantity.SPO2, new Range(0, 100)),
          Map.entry(Quantity.SO2, new Range(0, 100)),
          Map.entry(Quantity.PULSE, new Range(0, 350)),
          Map.entry(Quantity.PERFUSION_INDEX, new Range(0, 100)),
          Map.entry(Quantity.PH, new Range(0, 14)),
          Map.entry(Quantity.PTCO2, PRESSURES),
          Map.entry(Quantity.PTCCO2, PRESSURES),
          Map.entry(Quantity.PO2, PRESSURES),
          Map.entry(Quantity.PCO2, PRESSURES),
          Map.entry(Quantity.ETCO2, new Range(0, 300)),
          Map.entry(Quantity.TEMPERATURE, TEMPERATURES),
          Map.entry(Quantity.HUMIDITY, new Range(-5, 105)));

  /** A byte with every bit set, which oximeters store while they have no finger. */
  private static final double NO_PULSE = 255;

  private Validity() {}

  /** A sample with the quality that its value allows. NaN is missing. */
  public static Sample sample(Channel channel, double value, DeviceTime time) {
    Quantity quantity = channel.quantity();
    if (!Double.isFinite(value) || (value == 0 && NEVER_ZERO.contains(quantity))) {
      return Sample.missing(channel, time);
    }
    Sample sample = Sample.of(channel, value, time);
    if (!isPossible(quantity, value)) {
      return sample.flagged("impossible", Quality.INVALID);
    } else if (value <= 1 && (quantity.equals(Quantity.SPO2) || quantity.equals(Quantity.SO2))) {
      return sample.flagged(FRACTION, Quality.INVALID);
    }
    return value == NO_PULSE && quantity.equals(Quantity.PULSE)
        ? sample.flagged("no_value_code", Quality.INVALID)
        : sample;
  }

  /** False too for what a broken probe sends, such as 85 or -127 °C. */
  public static boolean isPossible(Quantity quantity, double value) {
    Range possible = POSSIBLE.get(quantity);
    return possible == null || possible.contains(value);
  }
}
