package concord.monitors.internal.intellivue;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A numeric, a wave or the monitor itself, with those of its attributes that one message holds. */
record MonitorObject(int handle, Map<Integer, ByteBuffer> attributes) {
  static final int LABEL = 0x0924;
  static final int SYSTEM_ID = 0x0984;
  static final int MODE = 0x0946;
  static final int NUMERIC = 0x0950;
  static final int NUMERICS = 0x094b;
  static final int WAVE = 0x096e;
  static final int WAVES = 0x0967;
  static final int SAMPLE_FORM = 0x096d;
  static final int SCALE = 0x096f;
  static final int CLOCK = 0x0987;
  static final int SAMPLE_PERIOD = 0x098d;
  static final int CLOCK_TICKS = 0x098f;
  static final int UNIT = 0x0996;
  static final int SAMPLE_MARKS = 0x0a16;

  /** Concord's own attribute, with which its simulator marks itself. */
  static final int SIMULATED = 0xfffe;

  private static final Set<Integer> NO_NUMBER = Set.of(0x7fffff, 0x800000, 0x7ffffe, 0x800002);

  /** Reads a list of attributes. */
  static MonitorObject read(int handle, ByteBuffer from) {
    int count = from.getChar();
    ByteBuffer list = DataMessage.sized(from);
    Map<Integer, ByteBuffer> attributes = new HashMap<>();
    for (int at = 0; at < count; at++) {
      attributes.put((int) list.getChar(), DataMessage.sized(list));
    }
    return new MonitorObject(handle, attributes);
  }

  Optional<ByteBuffer> attribute(int id) {
    return Optional.ofNullable(attributes.get(id)).map(ByteBuffer::duplicate);
  }

  /** The values of an attribute that holds one, and of its sibling that holds several. */
  <T> List<T> values(int single, int several, Function<ByteBuffer, T> read) {
    List<T> values = new ArrayList<>();
    attribute(single).map(read).ifPresent(values::add);
    attribute(several)
        .ifPresent(
            compound -> {
              int count = compound.getChar();
              ByteBuffer list = DataMessage.sized(compound);
              for (int at = 0; at < count; at++) {
                values.add(read.apply(list));
              }
            });
    return values;
  }

  /** Reads a signed power of ten and a signed mantissa of three bytes. */
  static double readFloat(ByteBuffer from) {
    int bits = from.getInt();
    return NO_NUMBER.contains(bits & 0xffffff)
        ? Double.NaN
        : BigDecimal.valueOf(bits << 8 >> 8, -(bits >> 24)).doubleValue();
  }
}
