package concord.bluetooth.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.signal.measurement.Validity;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One notification of the pulse-oximeter service.
 *
 * @param time the oximeter's own, which only a spot check can have
 */
record OximeterReading(Map<Channel, Double> values, Map<String, Quality> flags, DeviceTime time) {
  private static final Set<Integer> NO_NUMBER = Set.of(0x07ff, 0x0800, 0x07fe, 0x0802, 0x0801);

  private record Status(int bit, String flag, Quality atBest) {}

  private static final List<Status> MEASUREMENT_STATUS =
      List.of(
          doubt(6, "early_estimate"),
          fault(9, "stored"),
          fault(10, "demo"),
          fault(11, "test_data"),
          fault(12, "calibrating"),
          fault(13, "unavailable"),
          doubt(14, "device_doubt"),
          fault(15, "device_invalid"));

  private static final List<Status> DEVICE_STATUS =
      List.of(
          doubt(0, "update_overdue"),
          fault(1, "equipment_fault"),
          doubt(2, "irregular_processing"),
          fault(3, "inadequate_signal"),
          doubt(4, "poor_signal"),
          doubt(5, "low_perfusion"),
          doubt(6, "erratic_signal"),
          fault(7, "no_pulsation"),
          doubt(8, "doubtful_pulse"),
          doubt(9, "analysing"),
          doubt(10, "interference"),
          fault(11, "sensor_off"),
          fault(12, "unknown_sensor"),
          fault(13, "sensor_displaced"),
          fault(14, "sensor_fault"),
          fault(15, "sensor_unplugged"));

  private static Status doubt(int bit, String flag) {
    return new Status(bit, flag, Quality.QUESTIONABLE);
  }

  private static Status fault(int bit, String flag) {
    return new Status(bit, flag, Quality.INVALID);
  }

  static OximeterReading continuous(ByteBuffer payload) {
    int present = payload.get();
    OximeterReading reading =
        new OximeterReading(new LinkedHashMap<>(), new TreeMap<>(), DeviceTime.NONE);
    reading.readPair(payload, "");
    if ((present & 0x01) != 0) {
      reading.readPair(payload, "_fast");
    }
    if ((present & 0x02) != 0) {
      reading.readPair(payload, "_slow");
    }
    return reading.withRest(payload, present >> 2);
  }

  static OximeterReading spotCheck(ByteBuffer payload) {
    int present = payload.get();
    OximeterReading reading =
        new OximeterReading(
            new LinkedHashMap<>(), new TreeMap<>(Map.of("spot", Quality.GOOD)), DeviceTime.NONE);
    reading.readPair(payload, "");
    if ((present & 0x10) != 0) {
      reading.flags.put("clock_not_set", Quality.GOOD);
    }
    DeviceTime time = (present & 0x01) != 0 ? readTime(payload) : DeviceTime.NONE;
    return new OximeterReading(reading.values, reading.flags, time).withRest(payload, present >> 1);
  }

  boolean isDemonstration() {
    return flags.containsKey("demo");
  }

  List<Sample> samples(DeviceTime at) {
    return values.entrySet().stream()
        .map(value -> Validity.sample(value.getKey(), value.getValue(), at).flagged(flags))
        .toList();
  }

  private void readPair(ByteBuffer payload, String suffix) {
    values.put(new Channel(Quantity.SPO2.id() + suffix, Quantity.SPO2), readFloat(payload));
    values.put(new Channel(Quantity.PULSE.id() + suffix, Quantity.PULSE), readFloat(payload));
  }

  /**
   * Both forms end in the same three optional fields, whose bits in {@code present} are the lowest.
   */
  private OximeterReading withRest(ByteBuffer payload, int present) {
    if ((present & 1) != 0) {
      addFlags(payload.getChar(), MEASUREMENT_STATUS);
    }
    if ((present & 2) != 0) {
      addFlags(payload.getChar(), DEVICE_STATUS);
      // The third byte of this status is reserved.
      payload.get();
    }
    if ((present & 4) != 0) {
      values.put(Channel.of(Quantity.PERFUSION_INDEX), readFloat(payload));
    }
    return this;
  }

  private void addFlags(int bits, List<Status> meanings) {
    meanings.stream()
        .filter(status -> (bits >> status.bit() & 1) != 0)
        .forEach(status -> flags.put(status.flag(), status.atBest()));
  }

  private static DeviceTime readTime(ByteBuffer payload) {
    try {
      return new DeviceTime.Local(
          LocalDateTime.of(
              payload.getChar(),
              payload.get(),
              payload.get(),
              payload.get(),
              payload.get(),
              payload.get()));
    } catch (DateTimeException unknown) {
      return DeviceTime.NONE;
    }
  }

  /** An SFLOAT: a signed power of ten in four bits, and a signed mantissa in twelve. */
  private static double readFloat(ByteBuffer payload) {
    short bits = payload.getShort();
    return NO_NUMBER.contains(Short.toUnsignedInt(bits))
        ? Double.NaN
        : BigDecimal.valueOf(bits << 20 >> 20, -(bits >> 12)).doubleValue();
  }
}
