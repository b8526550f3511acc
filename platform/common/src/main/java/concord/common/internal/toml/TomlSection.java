package concord.common.internal.toml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import concord.api.Range;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.Settings;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.text.Durations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A table of a TOML file, whose errors name the file and the line. */
public final class TomlSection {
  private static final int DEEPEST_NESTING = 50;
  private static final int MAX_FILE_BYTES = 1 << 20;

  private final String file;
  private final int line;
  private final TomlTable table;
  private final String source;

  private TomlSection(String file, int line, TomlTable table, String source) {
    this.source = source;
    this.file = file;
    this.line = line;
    this.table = table;
  }

  public static TomlSection read(Path file) throws IOException {
    return parse(file.toString(), bytesOf(file), "");
  }

  /** Whether a file has this text. It is quicker than parsing the file. */
  public static boolean hasText(Path file, String text) throws IOException {
    return decode(file.toString(), bytesOf(file)).equals(text);
  }

  private static byte[] bytesOf(Path file) throws IOException {
    if (Files.size(file) > MAX_FILE_BYTES) {
      throw new RefusedException(
          file + " is larger than 1 MiB, so it cannot be a file of settings.");
    }
    return Files.readAllBytes(file);
  }

  /** Parses a file's bytes; {@code advice} follows any error of syntax. */
  public static TomlSection parse(String origin, byte[] bytes, String advice) {
    try {
      return parse(origin, decode(origin, bytes));
    } catch (RefusedException wrong) {
      throw new RefusedException((wrong.getMessage() + " " + advice).strip(), wrong);
    }
  }

  /** Parses text; {@code origin} says where it came from. */
  public static TomlSection parse(String origin, String text) {
    checkNesting(origin, text);
    TomlParseResult result = Toml.parse(text);
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      String faulty = text.lines().skip(error.position().line() - 1L).findFirst().orElse("");
      throw new RefusedException(
          "%s, line %d: %s.%s"
              .formatted(origin, error.position().line(), error.getMessage(), hint(faulty)));
    }
    return new TomlSection(origin, 1, result, text);
  }

  /** The parser recurses. Brackets inside text count too, which no real file notices. */
  private static void checkNesting(String origin, String text) {
    int depth = 0;
    for (int at = 0; at < text.length() && depth <= DEEPEST_NESTING; at++) {
      depth =
          Math.max(
              0,
              depth
                  + ("[{".indexOf(text.charAt(at)) >= 0
                      ? 1
                      : "]}".indexOf(text.charAt(at)) >= 0 ? -1 : 0));
    }
    if (depth > DEEPEST_NESTING
        || text.lines()
            .anyMatch(
                line ->
                    line.replaceFirst("[=#].*", "").chars().filter(one -> one == '.').count()
                            > DEEPEST_NESTING
                        && !line.matches("[-+\\d\\s.,\\]e]*"))) {
      throw new RefusedException(
          origin
              + " has tables or lists more than "
              + DEEPEST_NESTING
              + " deep, so it cannot be a file of settings.");
    }
  }

  private static String hint(String faultyLine) {
    if (faultyLine.matches(".*[“”‘’].*")) {
      return " Use straight quotes (\"), not typographic ones.";
    }
    if (faultyLine.contains("\\")) {
      return " Put text with backslashes in single quotes.";
    }
    return faultyLine.matches("[^=\"']+=\\s*[A-Za-z/][^\"']*") ? " Put text in quotes." : "";
  }

  /** Editors on Windows add a byte-order mark or save as UTF-16. A code page cannot be told. */
  private static String decode(String file, byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    String text = new String(bytes, UTF_8);
    int undecodable = text.indexOf('\uFFFD');
    if (undecodable >= 0) {
      throw new RefusedException(
          "%s, line %d: this is not UTF-8. Save the file with that encoding."
              .formatted(file, text.substring(0, undecodable + 1).lines().count()));
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** In the order in which they were written. */
  public List<String> keys() {
    return table.keySet().stream().sorted(Comparator.comparingInt(this::lineOf)).toList();
  }

  /** Refuses any other key. */
  public void allowOnly(List<String> known) {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw refusal(key, "there is no key '" + key + "'. " + Spelling.advice(key, known));
      }
    }
  }

  /** A plain value as text, whichever type it was written as. */
  public Optional<String> text(String key) {
    Object value = table.get(List.of(key));
    if (value instanceof TomlTable || value instanceof TomlArray) {
      throw refusal(key, "'" + key + "' must be a single value.");
    }
    return Optional.ofNullable(value).map(Object::toString);
  }

  /** Refuses a file of a later release. One that states no format is taken to be current. */
  public void requireFormat(int known) {
    int format = find(Setting.integer("format", 1, Integer.MAX_VALUE, "")).orElse(known);
    if (format > known) {
      throw RefusedException.newerFormat(file, format, known);
    }
  }

  public String required(String key) {
    return text(key).orElseThrow(() -> lacks(key));
  }

  public TomlSection requiredSection(String key) {
    return section(key).orElseThrow(() -> lacks(key));
  }

  public double number(String key) {
    return number(key, table.get(List.of(key)));
  }

  public Optional<Double> optionalNumber(String key) {
    return table.get(List.of(key)) == null ? Optional.empty() : Optional.of(number(key));
  }

  /** A list of texts, or a single one; empty if the key is absent. */
  public List<String> texts(String key) {
    return table.get(List.of(key)) instanceof TomlArray array
        ? array.toList().stream().map(Object::toString).toList()
        : text(key).stream().toList();
  }

  public List<Double> numbers(String key) {
    if (!(table.get(List.of(key)) instanceof TomlArray array)) {
      throw refusal(key, "'" + key + "' must be a list of numbers, such as [0, 76].");
    }
    return array.toList().stream().map(value -> number(key, value)).toList();
  }

  public Range range(String key) {
    List<Double> ends = numbers(key);
    if (ends.size() != 2 || ends.get(0) > ends.get(1)) {
      throw refusal(key, "'" + key + "' must be two numbers, the lower first.");
    }
    return new Range(ends.get(0), ends.get(1));
  }

  private double number(String key, @Nullable Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw value == null ? lacks(key) : refusal(key, "'" + key + "' must be a number.");
  }

  private RefusedException lacks(String key) {
    return refusal(key, "'" + key + "' is missing.");
  }

  /** The value that a setting describes. */
  public <T> Optional<T> find(Setting<T> setting) {
    try {
      return text(setting.key())
          .map(text -> Settings.of(List.of(setting), Map.of(setting.key(), text)).get(setting));
    } catch (SettingException wrong) {
      throw refusal(setting.key(), wrong.getMessage() + ".");
    }
  }

  public Optional<TomlSection> section(String key) {
    Object value = table.get(List.of(key));
    if (value != null && !(value instanceof TomlTable)) {
      throw refusal(key, "'" + key + "' must be a table, with its name in single square brackets.");
    }
    return Optional.ofNullable((TomlTable) value)
        .map(inner -> new TomlSection(file, lineOf(key), inner, source));
  }

  /** The tables under lines such as {@code [[key]]}. */
  public List<TomlSection> sections(String key) {
    Object value = table.get(List.of(key));
    if (value == null) {
      return List.of();
    }
    if (!(value instanceof TomlArray array)
        || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
      throw refusal(key, "each '" + key + "' must stand under a line [[" + key + "]].");
    }
    return IntStream.range(0, array.size())
        .mapToObj(
            at ->
                new TomlSection(file, array.inputPositionOf(at).line(), array.getTable(at), source))
        .toList();
  }

  public Optional<Duration> duration(String key) {
    return text(key)
        .map(
            text ->
                Durations.parse(text)
                    .orElseThrow(
                        () ->
                            refusal(
                                key,
                                "'%s' must be a length of time with its unit, such as \"90s\" or \"3m\", not %s."
                                    .formatted(key, text))));
  }

  /** The text of the whole file. */
  public String source() {
    return source;
  }

  /** All but some keys in the form of driver settings: arrays joined by commas, tables dotted. */
  public Map<String, String> flatten(Collection<String> except) {
    Map<String, String> flat = new LinkedHashMap<>();
    for (String key : keys()) {
      Object value = table.get(List.of(key));
      if (except.contains(key)) {
        continue;
      }
      if (value instanceof TomlTable) {
        section(key)
            .orElseThrow()
            .flatten(List.of())
            .forEach((inner, text) -> flat.put(key + "." + inner, text));
      } else if (value instanceof TomlArray array) {
        flat.put(key, array.toList().stream().map(Object::toString).collect(joining(",")));
      } else {
        flat.put(key, String.valueOf(value));
      }
    }
    return flat;
  }

  /** A refusal that points at a key, or at this table if the key is absent. */
  public RefusedException refusal(String key, String message) {
    return new RefusedException(
        "%s, line %d: %s".formatted(file, lineOf(key.replaceFirst("\\..*", "")), message));
  }

  private int lineOf(String key) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return position == null ? line : position.line();
  }
}
