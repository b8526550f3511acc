package concord.signal.internal.time;

import concord.api.DeviceTime;
import concord.api.SettingException;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times in a pattern that the user gave, in the letters of Java or the codes of {@code strftime}.
 */
final class PatternedTimes {
  private static final Pattern CODE = Pattern.compile("%(.)|([^%]+)");
  private static final Pattern FRACTION = Pattern.compile("S+(?=(?:[^']*'[^']*')*[^']*$)");
  private static final Map<String, String> LETTERS =
      Map.ofEntries(
          Map.entry("Y", "uuuu"),
          Map.entry("y", "uu"),
          Map.entry("m", "MM"),
          Map.entry("d", "dd"),
          Map.entry("j", "DDD"),
          Map.entry("b", "MMM"),
          Map.entry("B", "MMMM"),
          Map.entry("a", "EEE"),
          Map.entry("H", "HH"),
          Map.entry("I", "hh"),
          Map.entry("p", "a"),
          Map.entry("M", "mm"),
          Map.entry("S", "ss"),
          Map.entry("f", "S"),
          Map.entry("z", "[XXX][XX]"),
          Map.entry("F", "uuuu-MM-dd"),
          Map.entry("T", "HH:mm:ss"));

  private final String given;
  private final DateTimeFormatter formatter;

  PatternedTimes(String given) {
    this.given = given;
    try {
      this.formatter = formatter(given.contains("%") ? fromCodes(given) : forgiving(given));
    } catch (IllegalArgumentException wrong) {
      throw new SettingException(
          TimeSettings.FORMAT.key(),
          "'time_format' is not a time pattern (%s). Write it as \"dd.MM.yyyy HH:mm:ss\" or \"%%d.%%m.%%Y %%H:%%M:%%S\""
              .formatted(wrong.getMessage()));
    }
  }

  boolean isMinutesAndSeconds() {
    return given.matches("(?i)m+:ss([.,][S0f]+)?|%M:%S(\\.%f)?");
  }

  Optional<DeviceTime> parse(String text) {
    try {
      TemporalAccessor parts = formatter.parse(text.strip());
      LocalTime time = parts.query(TemporalQueries.localTime());
      LocalDate date = parts.query(TemporalQueries.localDate());
      ZoneOffset offset = parts.query(TemporalQueries.offset());
      if (time == null || date == null) {
        return Optional.ofNullable(time).map(DeviceTime.TimeOfDay::new);
      }
      return Optional.of(
          offset == null
              ? new DeviceTime.Local(date.atTime(time))
              : new DeviceTime.Absolute(date.atTime(time).toInstant(offset)));
    } catch (DateTimeException misfit) {
      return Optional.empty();
    }
  }

  TimeFormat in(TimeCells cells) {
    return new TimeFormat() {
      @Override
      public DeviceTime read(Row row) throws BadLineException {
        return parse(cells.text(row))
            .orElseThrow(() -> new BadLineException("its time does not fit time_format"));
      }

      @Override
      public String inWords() {
        return given;
      }
    };
  }

  /**
   * People write YYYY, DD and hh for the year, the day and the 24 hours, which Java reads
   * otherwise.
   */
  private static String forgiving(String pattern) {
    String letters =
        pattern
            .replaceAll("[yY]", "u")
            .replaceAll("(?<!D)DD?(?!D)", "dd")
            .replaceAll("(?<=[du])T(?=[Hh])", "'T'");
    return letters.contains("a") ? letters : letters.replace('h', 'H');
  }

  private static String fromCodes(String pattern) {
    return CODE.matcher(pattern)
        .replaceAll(
            code -> {
              String letters =
                  code.group(1) == null
                      ? "'" + code.group(2).replace("'", "''") + "'"
                      : LETTERS.get(code.group(1));
              if (letters == null) {
                throw new IllegalArgumentException("there is no code " + code.group());
              }
              return Matcher.quoteReplacement(letters);
            });
  }

  /** A fraction may have any number of digits, and a day or an hour one or two. */
  private static DateTimeFormatter formatter(String pattern) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    String[] parts =
        FRACTION.split(pattern.replaceAll("(?<![A-Za-z])([dMHh])\\1(?![A-Za-z])", "$1"), 2);
    builder.appendPattern(parts[0]);
    if (parts.length > 1) {
      builder.appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, false).appendPattern(parts[1]);
    }
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }
}
