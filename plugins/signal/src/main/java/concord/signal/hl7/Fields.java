package concord.signal.hl7;

import concord.api.DeviceTime;
import concord.signal.text.BadLineException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One HL7 segment or ASTM record, cut at its delimiters. Fields and components are counted from 1,
 * and an absent one is empty.
 */
public record Fields(String name, List<String> fields, char componentMark) {
  /** Some monitors write milliseconds with no point before them. */
  private static final Pattern TIME =
      Pattern.compile("(\\d{12})(?:(\\d\\d)(?:\\.(\\d{1,6})|(\\d{3}))?)?([-+]\\d{4})?");

  private static final Pattern DAY_OR_HOUR = Pattern.compile("\\d{8}(\\d\\d)?([-+]\\d{4})?");
  private static final DateTimeFormatter DIGITS =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  /** The first {@code skipped} fields are not counted: HL7 does not count a segment's name. */
  public static Fields of(String record, char fieldMark, char componentMark, int skipped) {
    List<String> all = split(record, fieldMark);
    return new Fields(all.get(0), all.subList(skipped, all.size()), componentMark);
  }

  public String text(int field) {
    return field <= fields.size() ? fields.get(field - 1) : "";
  }

  public List<String> components(int field) {
    return split(text(field), componentMark);
  }

  public String component(int field, int component) {
    List<String> all = components(field);
    return component <= all.size() ? all.get(component - 1) : "";
  }

  /**
   * Empty for an empty field, and for a date or an hour alone, which is too coarse to time a value.
   */
  public Optional<DeviceTime> time(int field) throws BadLineException {
    String text = component(field, 1);
    if (text.isEmpty() || DAY_OR_HOUR.matcher(text).matches()) {
      return Optional.empty();
    }
    Matcher parts = TIME.matcher(text);
    try {
      if (parts.matches()) {
        return Optional.of(time(parts));
      }
    } catch (DateTimeException impossible) {
      // It is rejected below.
    }
    throw new BadLineException("a message has an impossible time");
  }

  private static DeviceTime time(Matcher parts) {
    String fraction = Objects.toString(parts.group(3), "") + Objects.toString(parts.group(4), "");
    LocalDateTime local =
        LocalDateTime.parse(parts.group(1) + Objects.toString(parts.group(2), "00"), DIGITS)
            .withNano(Integer.parseInt((fraction + "0".repeat(9)).substring(0, 9)));
    return parts.group(5) == null
        ? new DeviceTime.Local(local)
        : new DeviceTime.Absolute(local.toInstant(ZoneOffset.of(parts.group(5))));
  }

  private static List<String> split(String text, char mark) {
    return Stream.of(text.split(Pattern.quote(String.valueOf(mark)), -1))
        .map(String::strip)
        .toList();
  }
}
