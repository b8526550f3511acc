package concord.signal.packet;

import concord.api.SettingException;
import concord.signal.internal.table.NumberedNames;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One number in a packet.
 *
 * @param name empty for bytes that are skipped
 * @param kind {@code u} unsigned, {@code i} signed or {@code f} floating point
 * @param size in bytes
 * @param divisor what the number is divided by
 */
record PacketField(String name, char kind, int size, BigDecimal divisor) {
  private static final Pattern SKIP = Pattern.compile("skip ?: ?([1-9]\\d{0,3})");
  private static final Pattern TYPED =
      Pattern.compile(
          "([A-Za-z][^:,;|\"]*?) ?: ?(?:([ui])(8|16|24|32|64)|(f)(32|64))(?: ?/ ?(\\d{1,12}(?:\\.\\d{1,12})?))?");

  /** The fields that one entry of the setting stands for. */
  static List<PacketField> parse(String entry) {
    Matcher skip = SKIP.matcher(entry);
    if (skip.matches()) {
      return List.of(new PacketField("", 'u', Integer.parseInt(skip.group(1)), BigDecimal.ONE));
    }
    Matcher typed = TYPED.matcher(entry);
    BigDecimal divisor =
        typed.matches() ? new BigDecimal(Objects.toString(typed.group(6), "1")) : BigDecimal.ZERO;
    if (divisor.signum() == 0) {
      throw new SettingException(
          PacketLayout.FIELDS.key(),
          "'%s' is not a field. Write a name and a type, as red:u24, temperature:i16/100 or skip:2. The types are u and i with 8, 16, 24, 32 or 64, f32 and f64"
              .formatted(entry));
    }
    int group = typed.group(2) != null ? 2 : 4;
    return NumberedNames.expand(typed.group(1))
        .map(
            name ->
                new PacketField(
                    name,
                    typed.group(group).charAt(0),
                    Integer.parseInt(typed.group(group + 1)) / Byte.SIZE,
                    divisor))
        .toList();
  }

  /** The number that these bits stand for, as a table's cell. */
  String cell(long bits) {
    if (kind == 'f') {
      String written =
          size == Float.BYTES
              ? Float.toString(Float.intBitsToFloat((int) bits))
              : Double.toString(Double.longBitsToDouble(bits));
      return Double.isFinite(Double.parseDouble(written))
          ? divided(new BigDecimal(written))
          : "NaN";
    }
    int unused = Long.SIZE - Byte.SIZE * size;
    return divided(
        new BigDecimal(
            kind == 'i' ? Long.toString(bits << unused >> unused) : Long.toUnsignedString(bits)));
  }

  private String divided(BigDecimal number) {
    return number.divide(divisor, MathContext.DECIMAL64).toPlainString();
  }

  /** The bits that stand for a number. A counter wraps, as firmware's does. */
  long bits(double value) {
    double scaled = value * divisor.doubleValue();
    if (kind != 'f') {
      return Math.round(scaled);
    }
    return size == Float.BYTES
        ? Float.floatToIntBits((float) scaled)
        : Double.doubleToLongBits(scaled);
  }
}
