package concord.signal.packet;

import concord.api.Decoder;
import concord.api.Output;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.Settings;
import concord.signal.text.LineDecoder;
import concord.signal.text.LineHandler;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * A packet of fixed length: start bytes, typed fields, an optional checksum and optional end bytes.
 */
public final class PacketLayout {
  /** The order of the bytes in each field, and in the checksum. */
  enum Order {
    LITTLE,
    BIG
  }

  /** Where the bytes that a checksum covers begin. */
  enum Coverage {
    START,
    FIELDS
  }

  static final Setting<String> START =
      Setting.text(
          "packet_start", "For binary packets: their first bytes in hexadecimal, as \"AA 55\"");
  static final Setting<List<String>> FIELDS =
      Setting.list(
          "packet_fields",
          "A packet's fields in order, as [\"time_ms:u32\", \"red:u24\", \"temperature:i16/100\", \"skip:2\"]");
  static final Setting<Order> ORDER =
      Setting.choice(
          "packet_order",
          Order.class,
          "Which byte of a packet's field comes first; little, the lowest, by default");
  static final Setting<PacketChecksum> CHECKSUM =
      Setting.choice(
          "packet_checksum", PacketChecksum.class, "The checksum after a packet's fields");
  static final Setting<Coverage> CHECKSUM_FROM =
      Setting.choice(
          "packet_checksum_from",
          Coverage.class,
          "Whether the checksum covers the start bytes too, or by default the fields alone");
  static final Setting<String> END =
      Setting.text("packet_end", "A packet's last bytes in hexadecimal, if it has any");

  /**
   * For the declaration of a driver that reads tables or sensor lines, so that it reads packets
   * too.
   */
  public static final List<Setting<?>> SETTINGS =
      List.of(START, FIELDS, ORDER, CHECKSUM, CHECKSUM_FROM, END);

  private static final int MAX_BYTES = 1 << 14;

  private final byte[] start;
  private final List<PacketField> fields;
  private final boolean isBigEndian;
  private final PacketChecksum checksum;
  private final int checkedFrom;
  private final byte[] end;
  private final int checksumAt;
  private final boolean isTimedByCounting;

  private PacketLayout(Settings settings) {
    start = hex(START, settings.get(START));
    fields =
        settings.get(FIELDS).stream().flatMap(entry -> PacketField.parse(entry).stream()).toList();
    isBigEndian = settings.find(ORDER).equals(Optional.of(Order.BIG));
    checksum = settings.find(CHECKSUM).orElse(PacketChecksum.NONE);
    checkedFrom =
        settings.find(CHECKSUM_FROM).equals(Optional.of(Coverage.START)) ? 0 : start.length;
    end = settings.find(END).map(text -> hex(END, text)).orElse(new byte[0]);
    checksumAt = start.length + fields.stream().mapToInt(PacketField::size).sum();
    isTimedByCounting =
        settings.asText().containsKey("rate") || settings.asText().containsKey("interval_s");
    if (size() > MAX_BYTES || names().isEmpty() || new HashSet<>(names()).size() < names().size()) {
      throw new SettingException(
          FIELDS.key(),
          "'packet_fields' needs at least one field, each with a name of its own, in up to 16 KiB");
    }
  }

  /** Empty unless the settings describe packets. */
  public static Optional<PacketLayout> of(Settings settings) {
    return SETTINGS.stream().anyMatch(setting -> settings.find(setting).isPresent())
        ? Optional.of(new PacketLayout(settings))
        : Optional.empty();
  }

  /**
   * A decoder that feeds the handler lines or, if the settings describe packets, a header and then
   * a row for each packet.
   */
  public static Decoder decoder(Settings settings, Output output, LineHandler handler) {
    return of(settings)
        .<Decoder>map(layout -> new PacketDecoder(layout, new LineDecoder(output, handler), output))
        .orElseGet(() -> new LineDecoder(output, settings, handler));
  }

  /** Those of the fields that are not skipped. */
  public List<String> names() {
    return fields.stream().map(PacketField::name).filter(name -> !name.isEmpty()).toList();
  }

  /** A packet with a value for each of the {@link #names}; for simulators. */
  public byte[] encode(double[] values) {
    byte[] packet = Arrays.copyOf(start, size());
    int at = start.length;
    int value = 0;
    for (PacketField field : fields) {
      if (!field.name().isEmpty()) {
        write(packet, at, field.size(), field.bits(values[value++]));
      }
      at += field.size();
    }
    write(packet, checksumAt, checksum.size(), checksum.of(packet, checkedFrom, checksumAt));
    System.arraycopy(end, 0, packet, size() - end.length, end.length);
    return packet;
  }

  int size() {
    return checksumAt + checksum.size() + end.length;
  }

  /** Whether a packet's time is its place in the stream. */
  boolean isTimedByCounting() {
    return isTimedByCounting;
  }

  byte[] start() {
    return start.clone();
  }

  /** Whether chance alone would hardly make bytes pass for a packet. */
  boolean hasStrongCheck() {
    return checksum.size() >= 2;
  }

  /** Whether the checksum and end of a packet that begins here are right. */
  boolean isSound(byte[] bytes, int from) {
    return read(bytes, from + checksumAt, checksum.size())
            == checksum.of(bytes, from + checkedFrom, from + checksumAt)
        && Arrays.equals(bytes, from + size() - end.length, from + size(), end, 0, end.length);
  }

  /** The cells of a packet that begins here, with commas between them. */
  String row(byte[] bytes, int from) {
    StringJoiner row = new StringJoiner(",");
    int at = from + start.length;
    for (PacketField field : fields) {
      if (!field.name().isEmpty()) {
        row.add(field.cell(read(bytes, at, field.size())));
      }
      at += field.size();
    }
    return row.toString();
  }

  private long read(byte[] bytes, int from, int size) {
    long bits = 0;
    for (int at = 0; at < size; at++) {
      bits |= Byte.toUnsignedLong(bytes[from + at]) << shift(at, size);
    }
    return bits;
  }

  private void write(byte[] bytes, int from, int size, long bits) {
    for (int at = 0; at < size; at++) {
      bytes[from + at] = (byte) (bits >> shift(at, size));
    }
  }

  private int shift(int at, int size) {
    return Byte.SIZE * (isBigEndian ? size - 1 - at : at);
  }

  private static byte[] hex(Setting<String> setting, String text) {
    String digits = text.replaceAll("(?i)0x|[ ,]", "");
    if (!digits.matches("(\\p{XDigit}{2}){1,16}")) {
      throw new SettingException(
          setting.key(),
          "'%s' must be 1 to 16 bytes in hexadecimal and in quotes, as \"AA 55\", not '%s'"
              .formatted(setting.key(), text));
    }
    return HexFormat.of().parseHex(digits);
  }
}
