package concord.radiometer.internal.abl;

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
 * One record or segment, cut at its delimiters. Fields and components are counted from 1, and an
 * absent one is empty.
 */
record Fields(List<String> fields, char componentMark) {
  private static final Pattern TIME =
      Pattern.compile("(\\d{12})(\\d\\d)?(?:\\.\\d{1,4})?([-+]\\d{4})?");
  private static final DateTimeFormatter DIGITS =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  /** The first {@code skipped} fields are not counted: HL7 does not count a segment's name. */
  static Fields of(String record, char fieldMark, char componentMark, int skipped) {
    return new Fields(split(record, fieldMark).stream().skip(skipped).toList(), componentMark);
  }

  String text(int field) {
    return field <= fields.size() ? fields.get(field - 1) : "";
  }

  List<String> components(int field) {
    return split(text(field), componentMark);
  }

  String component(int field, int component) {
    List<String> all = components(field);
    return component <= all.size() ? all.get(component - 1) : "";
  }

  /** Empty for an empty field. */
  Optional<DeviceTime> time(int field) throws BadLineException {
    String text = component(field, 1);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    Matcher parts = TIME.matcher(text);
    try {
      LocalDateTime local =
          LocalDateTime.parse(
              parts.matches() ? parts.group(1) + Objects.toString(parts.group(2), "00") : text,
              DIGITS);
      return Optional.of(
          parts.group(3) == null
              ? new DeviceTime.Local(local)
              : new DeviceTime.Absolute(local.toInstant(ZoneOffset.of(parts.group(3)))));
    } catch (DateTimeException | IllegalStateException impossible) {
      throw new BadLineException("a message has an impossible time");
    }
  }

  private static List<String> split(String text, char mark) {
    return Stream.of(text.split(Pattern.quote(String.valueOf(mark)), -1))
        .map(String::strip)
        .toList();
  }
}
