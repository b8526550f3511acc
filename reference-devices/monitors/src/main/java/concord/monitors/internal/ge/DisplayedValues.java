package concord.monitors.internal.ge;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Sample;
import concord.monitors.internal.common.Term;
import concord.signal.measurement.Validity;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the basic class of displayed values: the oximeter's and the CO2 module's. */
final class DisplayedValues {
  static final int TYPE = 1;
  static final int BYTES = 278;
  static final int HEART_RATE_AT = 10;
  static final int SPO2_STATUS_AT = 122;
  static final int SPO2_AT = 128;
  static final int PULSE_AT = 130;
  static final int MODULATION_AT = 132;
  static final int CO2_STATUS_AT = 136;
  static final int END_TIDAL_AT = 142;
  static final int INSPIRED_AT = 144;
  static final int BREATHS_AT = 146;
  static final int AMBIENT_AT = 148;
  static final int PRESENT = 1;
  static final int MEASURING = 1 << 1;

  /** Numbers up to this are codes for the lack of a value. */
  static final int NO_VALUE = -32_000;

  private static final int MARK_AT = 274;
  private static final int CLASS_AT = 276;
  private static final int CLASS_BITS = 0x0f00;
  private static final int APNOEA = 1 << 2;
  private static final int APNOEA_DEACTIVATED = 1 << 8;
  private static final int WET_GAS = 1 << 9;
  private static final Map<Integer, String> CO2_FAULTS =
      Map.of(1 << 3, "calibrating", 1 << 4, "zeroing", 1 << 5, "blocked");
  private static final int LEAK = 1 << 6;
  private static final Map<Integer, String> CODES =
      Map.of(
          -32_766,
          "not_updated",
          -32_764,
          "under_range",
          -32_763,
          "over_range",
          -32_762,
          "not_calibrated");
  private static final Channel AMBIENT =
      Channel.of(new Quantity("ambient_pressure", "Ambient pressure", "mm[Hg]"));

  /** From the highest inhabited places to a pressure chamber. */
  private static final Range AMBIENT_MMHG = new Range(350, 2500);

  private final Output output;
  private int lastMark = -1;

  DisplayedValues(Output output) {
    this.output = output;
  }

  void read(S5Record.Entry entry) {
    ByteBuffer data = entry.data();
    if (entry.type() != TYPE
        || data.capacity() < BYTES
        || (data.getShort(CLASS_AT) & CLASS_BITS) != 0) {
      return;
    }
    DeviceTime time = S5Record.time(Integer.toUnsignedLong(data.getInt(0)));
    if ((data.getInt(SPO2_STATUS_AT) & PRESENT) != 0) {
      Map<String, Quality> flags = moduleFlags(data.getInt(SPO2_STATUS_AT));
      output.sample(sample(Term.SPO2.channel(), data.getShort(SPO2_AT), 0.01, time).flagged(flags));
      output.sample(sample(Term.PULSE.channel(), data.getShort(PULSE_AT), 1, time).flagged(flags));
      output.sample(
          sample(Term.PERFUSION.channel(), data.getShort(MODULATION_AT), 0.01, time)
              .flagged(flags));
    }
    if ((data.getInt(CO2_STATUS_AT) & PRESENT) != 0) {
      readCo2(data, time);
    }
    if (data.getShort(HEART_RATE_AT) > NO_VALUE) {
      output.sample(sample(Term.HEART_RATE.channel(), data.getShort(HEART_RATE_AT), 1, time));
    }
    int mark = Byte.toUnsignedInt(data.get(MARK_AT));
    if (lastMark >= 0 && mark != lastMark) {
      output.event(new Event(Event.Kind.NOTE, "mark " + mark + " on the monitor", time));
    }
    lastMark = mark;
  }

  /** The pressure is the fraction times the ambient pressure. No water vapour is subtracted. */
  private void readCo2(ByteBuffer data, DeviceTime time) {
    Map<String, Quality> flags = co2Flags(data.getInt(CO2_STATUS_AT));
    // An idle module sends zeros, marked as measured.
    if (data.getShort(END_TIDAL_AT) == 0) {
      flags.put("no_breath", Quality.MISSING);
    }
    Sample ambient = sample(AMBIENT, data.getShort(AMBIENT_AT), 0.1, time);
    double mmHgPerPercent =
        AMBIENT_MMHG.contains(ambient.value()) ? ambient.value() / 100 : Double.NaN;
    for (Term gas : List.of(Term.ETCO2, Term.INSPIRED_CO2)) {
      Sample percent =
          sample(
                  gas.inPercent().orElseThrow(),
                  data.getShort(gas == Term.ETCO2 ? END_TIDAL_AT : INSPIRED_AT),
                  0.01,
                  time)
              .flagged(flags);
      Sample pressure = percent.as(gas.channel(), percent.value() * mmHgPerPercent);
      boolean isImpossible =
          !Double.isNaN(pressure.value())
              && !Validity.isPossible(gas.channel().quantity(), pressure.value());
      output.sample(isImpossible ? pressure.flagged("impossible", Quality.INVALID) : pressure);
      output.sample(percent);
    }
    output.sample(
        sample(Term.AIRWAY_BREATHS.channel(), data.getShort(BREATHS_AT), 1, time).flagged(flags));
    output.sample(ambient);
  }

  private static Map<String, Quality> moduleFlags(int status) {
    Map<String, Quality> flags = new TreeMap<>();
    if ((status & MEASURING) == 0) {
      flags.put("not_measuring", Quality.INVALID);
    }
    return flags;
  }

  private static Map<String, Quality> co2Flags(int status) {
    Map<String, Quality> flags = moduleFlags(status);
    CO2_FAULTS.forEach(
        (bit, flag) -> {
          if ((status & bit) != 0) {
            flags.put(flag, Quality.INVALID);
          }
        });
    if ((status & LEAK) != 0) {
      flags.put("leak", Quality.QUESTIONABLE);
    }
    // While apnoea detection is off, its bit stays set through ordinary breathing.
    if ((status & (APNOEA | APNOEA_DEACTIVATED)) == APNOEA) {
      flags.put("apnoea", Quality.QUESTIONABLE);
    }
    flags.put((status & WET_GAS) != 0 ? "wet_gas" : "dry_gas", Quality.GOOD);
    return flags;
  }

  private static Sample sample(Channel channel, int count, double scale, DeviceTime time) {
    if (count > NO_VALUE) {
      return Validity.sample(channel, count / Math.rint(1 / scale), time);
    }
    Sample missing = Sample.missing(channel, time);
    return CODES.containsKey(count) ? missing.flagged(CODES.get(count), Quality.MISSING) : missing;
  }
}
