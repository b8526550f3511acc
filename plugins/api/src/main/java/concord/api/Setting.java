package concord.api;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A typed setting of a driver. Keep it in a constant, list it in the {@link Declaration} and read
 * it with {@link Settings}. A setting is optional until it is given a default or made required.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {

  /** The shape of a setting's value, for help and forms. Later releases may add types. */
  public enum Type {
    TEXT,
    NUMBER,
    INTEGER,
    FLAG,
    CHOICE,
    LIST,
    MAPPING,
    FILE,
    CALIBRATION
  }

  /** The setting of every driver that has a calibrator. */
  public static final Setting<Calibration> CALIBRATION =
      of(
          "calibration",
          "A file that 'concord calibrate' wrote",
          Type.CALIBRATION,
          "a file",
          text -> null);

  private final String key;
  private final String help;
  private final Form<T> form;
  private final @Nullable String defaultText;
  private final boolean required;

  /** {@code read} gives null for text that is not what {@code expected} describes. */
  private record Form<T>(Type type, String expected, List<String> choices, Reader<T> read) {}

  private interface Reader<T> {
    @Nullable T from(String text);
  }

  private Setting(
      String key, String help, Form<T> form, @Nullable String defaultText, boolean required) {
    Names.check("setting's key", key);
    this.key = key;
    this.help = help;
    this.form = form;
    this.defaultText = defaultText;
    this.required = required;
  }

  private static <T> Setting<T> of(
      String key, String help, Type type, String expected, Reader<T> read) {
    return new Setting<>(key, help, new Form<>(type, expected, List.of(), read), null, false);
  }

  /** Any text that is not blank. */
  public static Setting<String> text(String key, String help) {
    return of(key, help, Type.TEXT, "text", text -> text.isBlank() ? null : text);
  }

  /** A number within inclusive bounds. Name its unit in the key or the help. */
  public static Setting<Double> number(String key, double min, double max, String help) {
    return of(
        key,
        help,
        Type.NUMBER,
        "a number from " + plain(min) + " to " + plain(max),
        text -> {
          double value = new BigDecimal(text).doubleValue();
          return value >= min && value <= max ? value : null;
        });
  }

  /** A whole number within inclusive bounds. */
  public static Setting<Integer> integer(String key, int min, int max, String help) {
    return of(
        key,
        help,
        Type.INTEGER,
        "a whole number from " + min + " to " + max,
        text -> {
          int value = Integer.parseInt(text);
          return value >= min && value <= max ? value : null;
        });
  }

  /** True or false; false by default. */
  public static Setting<Boolean> flag(String key, String help) {
    Map<String, Boolean> words = Map.of("true", true, "false", false);
    return Setting.<Boolean>of(key, help, Type.FLAG, "true or false", words::get)
        .byDefault("false");
  }

  /** A constant of an enum, which users write in lower case with '-' for '_'. */
  public static <E extends Enum<E>> Setting<E> choice(String key, Class<E> type, String help) {
    Map<String, E> constants = new LinkedHashMap<>();
    for (E constant : EnumSet.allOf(type)) {
      constants.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
    }
    List<String> choices = List.copyOf(constants.keySet());
    Reader<E> read = text -> constants.get(text.toLowerCase(Locale.ROOT));
    Form<E> form = new Form<>(Type.CHOICE, "one of " + String.join(", ", choices), choices, read);
    return new Setting<>(key, help, form, null, false);
  }

  /** One of some words, where they cannot be the names of an enum's constants. */
  public static Setting<String> choice(String key, List<String> choices, String help) {
    Reader<String> read =
        text -> choices.stream().filter(text::equalsIgnoreCase).findFirst().orElse(null);
    return new Setting<>(
        key,
        help,
        new Form<>(Type.CHOICE, "one of " + String.join(", ", choices), List.copyOf(choices), read),
        null,
        false);
  }

  /** Words, given as a TOML array or with commas between them. */
  public static Setting<List<String>> list(String key, String help) {
    return of(
        key,
        help,
        Type.LIST,
        "a list",
        text -> Stream.of(text.split(",", -1)).map(String::strip).toList());
  }

  /** Names with a text for each, given as a TOML table or as {@code key.name=text}. */
  public static Setting<Map<String, String>> mapping(String key, String help) {
    return of(key, help, Type.MAPPING, "a table { name = \"text\" }", text -> null);
  }

  /** A file, named by a path from the study's folder. The decoder gets its contents. */
  public static Setting<Attachment> file(String key, String help) {
    return of(key, help, Type.FILE, "a file", text -> null);
  }

  /** This setting with a default, written as a user would write it. */
  public Setting<T> byDefault(String text) {
    parse(text);
    return new Setting<>(key, help, form, text, false);
  }

  /** This setting as one that the user must give. */
  public Setting<T> required() {
    return new Setting<>(key, help, form, null, true);
  }

  public String key() {
    return key;
  }

  public String help() {
    return help;
  }

  public Type type() {
    return form.type();
  }

  /** What a valid value looks like, in words. */
  public String expected() {
    return form.expected();
  }

  /** The valid values of a choice; empty for other types. */
  public List<String> choices() {
    return form.choices();
  }

  public Optional<String> defaultText() {
    return Optional.ofNullable(defaultText);
  }

  public boolean isRequired() {
    return required;
  }

  /** This setting's value among flat text, where the parts of a mapping have dotted keys. */
  @SuppressWarnings("unchecked") // Only mapping() makes a setting of that type, and T is its map.
  Optional<T> find(Map<String, String> texts) {
    String text = texts.get(key);
    if (text != null) {
      return Optional.of(parse(text));
    }
    Map<String, String> parts = new TreeMap<>();
    texts.forEach(
        (dotted, value) -> {
          if (ownsPart(dotted)) {
            parts.put(dotted.substring(key.length() + 1), value);
          }
        });
    return parts.isEmpty() ? Optional.empty() : Optional.of((T) Collections.unmodifiableMap(parts));
  }

  /** Whether its text is a path, and its value what the platform reads from there. */
  public boolean namesFile() {
    return type() == Type.FILE || type() == Type.CALIBRATION;
  }

  boolean ownsPart(String dottedKey) {
    return type() == Type.MAPPING && dottedKey.startsWith(key + ".");
  }

  private T parse(String text) {
    T value;
    try {
      value = form.read().from(text.strip());
    } catch (NumberFormatException notANumber) {
      value = null;
    }
    if (value == null) {
      throw new SettingException(key, "'%s' must be %s, not '%s'".formatted(key, expected(), text));
    }
    return value;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
