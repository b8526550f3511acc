package concord.app.internal.cli;

import concord.api.Range;
import concord.common.internal.text.Durations;
import concord.study.internal.annotation.TimeSpec;
import concord.study.internal.config.PortAddress;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads option values, with errors that show the form wanted. */
final class Converters {
  static final String MOMENT_HELP =
      "A moment is a time since the start (90s, 5m30s), a time of day (09:31:00), a date and time, or a mark (mark:2).";

  private Converters() {}

  static Duration duration(String text) {
    return Durations.parse(text)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'"
                        + text
                        + "' is not a length of time up to a year. Give a unit, as in 90s, 10m or 1h30m."));
  }

  static TimeSpec moment(String text) {
    try {
      if (text.matches("mark:\\d{1,6}")) {
        return TimeSpec.ofMark(Integer.parseInt(text.substring("mark:".length())));
      } else if (text.matches("\\d\\d?:.*")) {
        return TimeSpec.at(LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text));
      } else if (text.matches(".*:.*(Z|[-+]\\d\\d:\\d\\d)")) {
        return TimeSpec.at(OffsetDateTime.parse(text.replace(' ', 'T')).toInstant());
      }
      return text.contains(":")
          ? TimeSpec.at(dateTime(text))
          : TimeSpec.after(text.matches("0+[hms]?") ? Duration.ZERO : duration(text));
    } catch (DateTimeException | TypeConversionException wrong) {
      throw new TypeConversionException("'" + text + "' is not a moment. " + MOMENT_HELP);
    }
  }

  static PortAddress port(String text) {
    try {
      return PortAddress.parse(text, Path.of("."));
    } catch (IllegalArgumentException wrong) {
      throw new WrongUsage(wrong.getMessage() + ".");
    }
  }

  static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeException wrong) {
      throw new TypeConversionException("'" + text + "' is not a date. Write it as 2025-03-31.");
    }
  }

  static LocalDateTime dateTime(String text) {
    try {
      return LocalDateTime.parse(text.replace(' ', 'T'));
    } catch (DateTimeException wrong) {
      throw new TypeConversionException(
          "'" + text + "' is not a date and time. Write it as 2025-03-31T09:30:00.");
    }
  }

  /** A number of seconds, up to a day either way. */
  static final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("[-+]?\\d{0,5}\\.?\\d+s?")
          || Math.abs(Double.parseDouble(text.replace("s", ""))) > 86_400) {
        throw new TypeConversionException(
            "'" + text + "' is not a number of seconds up to a day, such as 12 or 0.5.");
      }
      return Durations.ofSeconds(Double.parseDouble(text.replace("s", "")));
    }
  }

  /** Two numbers with a colon between them. */
  static final class Span implements ITypeConverter<Range> {
    @Override
    public Range convert(String text) {
      Matcher ends =
          Pattern.compile("(-?\\d+(?:\\.\\d+)?)(?:[:,-]|\\.\\.)(-?\\d+(?:\\.\\d+)?)").matcher(text);
      if (!ends.matches()
          || Double.parseDouble(ends.group(1)) > Double.parseDouble(ends.group(2))) {
        throw new TypeConversionException("'" + text + "' is not a range. Write it as 70:100.");
      }
      return new Range(Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
    }
  }
}
