package concord.vital.internal;

import concord.signal.measurement.Signal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * One track: its name, and how its values are stored.
 *
 * @param meaning the code by which Vital Recorder knows what it measures
 * @param device 0 for the recorder's own tracks
 */
record Track(
    int id,
    int kind,
    int format,
    String name,
    String unit,
    double rateHz,
    double gain,
    double offset,
    int meaning,
    int device) {
  static final int WAVE = 1;
  static final int NUMBER = 2;
  static final int TEXT = 5;

  /** By format: float, double, and then signed and unsigned whole numbers of 8, 16 and 32 bits. */
  private static final List<Integer> SIZES = List.of(0, 4, 8, 1, 1, 2, 2, 4, 4);

  /** Older files end the description early. */
  static Track read(ByteBuffer packet) {
    int id = Short.toUnsignedInt(packet.getShort());
    int kind = packet.get();
    int format = packet.get();
    String name = Packets.text(packet);
    ByteBuffer rest =
        ByteBuffer.allocate(packet.remaining() + 64)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(packet)
            .clear();
    String unit = Packets.text(rest);
    // The limits and the colour of its display.
    rest.position(rest.position() + 12);
    double rateHz = rest.getFloat();
    double gain = rest.getDouble();
    return new Track(
        id,
        kind,
        format,
        name,
        unit,
        rateHz,
        gain == 0 ? 1 : gain,
        rest.getDouble(),
        rest.get(),
        rest.getInt());
  }

  boolean hasNumbers() {
    return format > 0
        && format < SIZES.size()
        && (kind == NUMBER || (kind == WAVE && rateHz >= 0.001 && rateHz < 1e6));
  }

  boolean isEvents() {
    return kind == TEXT && device == 0 && name.equals("EVENT");
  }

  int valueBytes() {
    return SIZES.get(format);
  }

  /** {@code deviceName} tells it from another device's track of the same name. */
  Signal.Source source(String deviceName) {
    String known =
        switch (meaning) {
          case 2 -> "ECG HR";
          case 8 -> "pleth";
          case 9 -> "pulse";
          case 10 -> "SpO2";
          default -> name.equals("HR") ? "ECG HR" : name;
        };
    return new Signal.Source(
        deviceName.isEmpty() ? name : deviceName + "/" + name,
        known,
        unit,
        kind == WAVE ? rateHz : 0,
        0);
  }

  /**
   * Only the whole numbers of a wave are scaled. A packed file fills its gaps with their extreme.
   */
  double value(ByteBuffer bytes, boolean packed) {
    if (format <= 2) {
      return format == 1 ? bytes.getFloat() : bytes.getDouble();
    }
    int bits = Byte.SIZE * valueBytes();
    long signed = bits == 8 ? bytes.get() : bits == 16 ? bytes.getShort() : bytes.getInt();
    boolean isSigned = format % 2 == 1;
    if (packed && kind == WAVE && signed == (isSigned ? -1L << (bits - 1) : -1)) {
      return Double.NaN;
    }
    long stored = isSigned ? signed : signed & ((1L << bits) - 1);
    return kind == WAVE ? offset + stored * gain : stored;
  }
}
