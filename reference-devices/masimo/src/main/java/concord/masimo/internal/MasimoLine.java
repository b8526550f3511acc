package concord.masimo.internal;

import concord.signal.text.BadLineException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One line, taken apart and checked: a date, a time and then {@code KEY=value} fields.
 *
 * @param numbers by key, in the order sent; NaN where the monitor sent no value
 * @param serial empty if the line has none
 * @param statusDigits the width of EXC, which is fixed for each model
 */
record MasimoLine(
    LocalDateTime time,
    Map<String, Double> numbers,
    String serial,
    long alarms,
    long conditions,
    int statusDigits) {

  private static final Pattern START =
      Pattern.compile(
          "\\s*(\\d\\d)[/\\\\](\\d\\d)[/\\\\](\\d\\d)[ ,\\t]+(\\d\\d):(\\d\\d):(\\d\\d)[ ,\\t]+(.*)");

  /** In a trend file, words follow EXC after a colon; they repeat what its bits say. */
  private static final Pattern LABELS = Pattern.compile("(EXC=\\p{XDigit}+):[A-Za-z, \\t]*$");

  private static final Pattern SEPARATOR = Pattern.compile("[ ,\\t]+");
  private static final Pattern FIELD =
      Pattern.compile("([A-Za-z][A-Za-z0-9]{0,15})=([!-<>-~]{1,20})");
  private static final Pattern NO_VALUE = Pattern.compile("\\+?-[-.]*%?");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?%?");

  /** Such keys hold bits, which would read as a decimal number whenever no digit is a letter. */
  private static final Pattern STATUS_KEY =
      Pattern.compile(".*(ALARM|EXC|STATUS|STATE|ERR(OR)?|FLAGS?)\\d*");

  private static final Pattern HEX = Pattern.compile("\\p{XDigit}{2,15}");

  static MasimoLine parse(String text) throws BadLineException {
    Matcher start = START.matcher(text);
    if (!start.matches()) {
      throw new BadLineException("does not start with a date and time");
    }
    Map<String, String> fields = fields(LABELS.matcher(start.group(7)).replaceFirst("$1"));
    String conditions = fields.get("EXC");
    if (conditions == null || !fields.containsKey("SPO2") || !fields.containsKey("BPM")) {
      throw new BadLineException("lacks SPO2, BPM or EXC");
    }
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (Map.Entry<String, String> field : fields.entrySet()) {
      String key = field.getKey();
      if (!key.equals("SN") && !STATUS_KEY.matcher(key).matches()) {
        numbers.put(key, number(key, field.getValue()));
      }
    }
    String serial = fields.getOrDefault("SN", "");
    return new MasimoLine(
        time(start),
        numbers,
        NO_VALUE.matcher(serial).matches() ? "" : serial,
        bits(fields.getOrDefault("ALARM", "00")),
        bits(conditions),
        conditions.length());
  }

  private static Map<String, String> fields(String text) throws BadLineException {
    Map<String, String> fields = new LinkedHashMap<>();
    for (String token : SEPARATOR.splitAsStream(text.strip()).toList()) {
      Matcher field = FIELD.matcher(token);
      if (!field.matches()) {
        throw new BadLineException("a field is not KEY=value");
      }
      String key = field.group(1).toUpperCase(Locale.ROOT);
      // A trend file calls the pulse PR.
      if (fields.put(key.equals("PR") ? "BPM" : key, field.group(2)) != null) {
        throw new BadLineException("a key comes twice, as when two lines run together");
      }
    }
    return fields;
  }

  private static double number(String key, String text) throws BadLineException {
    if (NO_VALUE.matcher(text).matches()) {
      return Double.NaN;
    }
    Optional<Parameter> known = Parameter.withKey(key);
    if (!NUMBER.matcher(text).matches()
        || !known.map(parameter -> parameter.isWellFormed(text)).orElse(true)) {
      if (known.isPresent()) {
        throw new BadLineException("the value of " + key + " is garbled");
      }
      // Newer firmware may send words under keys of its own.
      return Double.NaN;
    }
    double value = Double.parseDouble(text.replace("%", ""));
    // Trend files write zeros for "no value", and no living subject reads zero.
    return value == 0 && known.filter(Parameter::isBasic).isPresent() ? Double.NaN : value;
  }

  private static long bits(String text) throws BadLineException {
    if (!HEX.matcher(text).matches()) {
      throw new BadLineException("ALARM or EXC is not hexadecimal");
    }
    return Long.parseLong(text, 16);
  }

  private static LocalDateTime time(Matcher start) throws BadLineException {
    int[] part =
        IntStream.rangeClosed(1, 6).map(group -> Integer.parseInt(start.group(group))).toArray();
    try {
      return LocalDateTime.of(2000 + part[2], part[0], part[1], part[3], part[4], part[5]);
    } catch (DateTimeException impossible) {
      throw new BadLineException("its date or time is impossible");
    }
  }
}
