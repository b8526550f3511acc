package concord.signal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the lines above a table state about it.
 *
 * @param properties lines such as LabChart's {@code UnitName=}, a tab, and a value for each channel
 * @param units sentences such as "Oxygen unit: hPa", the latest first
 */
record Preamble(Map<String, List<String>> properties, List<UnitStatement> units) {
  static final Preamble NONE = new Preamble(Map.of(), List.of());

  private static final int MAX_FACTS = 64;
  private static final int MAX_LINE_LENGTH = 200;
  private static final Pattern PROPERTY = Pattern.compile("[A-Za-z]\\w{0,39}=(\\t.*)?");
  private static final Pattern UNIT_IS =
      Pattern.compile(
          "(?i)([^,;|\\t]*?)\\bunits?\\b([^:=,;|\\t]*)([:=,;|\\t])[\\s\",;]*([^,;|\\t\"]+)[\\s\",;]*");
  private static final Pattern IS_IN =
      Pattern.compile(
          "(?i)([^,;|\\t]*)\\bin (kPa|hPa|mbar|mm ?Hg|Torr|°[CF])\\b(?:[^,;|\\t]|, )*[\\s,;]*");

  /** {@code subject} is the rest of the sentence, in lower case. */
  record UnitStatement(String subject, String unit) {}

  static boolean isProperty(String text) {
    int sign = text.indexOf('=');
    return sign > 0 && PROPERTY.matcher(text).matches();
  }

  /** This, and whatever one more line states. */
  Preamble with(String text) {
    if (properties.size() + units.size() >= MAX_FACTS) {
      return this;
    }
    if (isProperty(text)) {
      List<String> cells = Delimiter.TAB.split(text);
      Map<String, List<String>> more = new HashMap<>(properties);
      more.put(cells.get(0).replace("=", ""), cells.subList(1, cells.size()));
      return new Preamble(more, units);
    }
    return statementIn(text)
        .map(
            statement ->
                new Preamble(
                    properties,
                    Stream.concat(Stream.of(statement), units.stream()).distinct().toList()))
        .orElse(this);
  }

  List<String> property(String key) {
    return properties.getOrDefault(key, List.of());
  }

  static Optional<UnitStatement> statementIn(String text) {
    if (text.length() > MAX_LINE_LENGTH) {
      return Optional.empty();
    }
    Matcher found = UNIT_IS.matcher(text);
    // Two cells are as likely to be a header, unless the second is a unit.
    if (found.matches()
        && (":=".contains(found.group(3)) || Units.looksLikeUnit(found.group(4).strip()))) {
      return Optional.of(
          new UnitStatement(
              (found.group(1) + found.group(2)).strip().toLowerCase(Locale.ROOT),
              found.group(4).strip()));
    }
    return found.usePattern(IS_IN).matches()
        ? Optional.of(
            new UnitStatement(found.group(1).strip().toLowerCase(Locale.ROOT), found.group(2)))
        : Optional.empty();
  }
}
