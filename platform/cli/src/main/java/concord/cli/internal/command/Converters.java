package concord.cli.internal.command;

import concord.api.Range;
import concord.client.common.Formats;
import concord.client.recording.Moment;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads option values, with errors that show the form wanted. */
public final class Converters {
  public static final String MOMENT_HELP =
      "A moment is a time since the start (90s, 5m30s), a time of day (09:31:00), a date and time, or a mark (mark:2).";

  private Converters() {}

  public static Duration duration(String text) {
    return Formats.parseDuration(text)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'"
                        + text
                        + "' is not a length of time up to a year. Give a unit, as in 90s, 10m or 1h30m."));
  }

  public static Moment moment(String text) {
    return Moment.parse(text)
        .orElseThrow(
            () -> new TypeConversionException("'" + text + "' is not a moment. " + MOMENT_HELP));
  }

  public static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeException wrong) {
      throw new TypeConversionException("'" + text + "' is not a date. Write it as 2025-03-31.");
    }
  }

  public static LocalDateTime dateTime(String text) {
    try {
      return LocalDateTime.parse(text.replace(' ', 'T'));
    } catch (DateTimeException wrong) {
      throw new TypeConversionException(
          "'" + text + "' is not a date and time. Write it as 2025-03-31T09:30:00.");
    }
  }

  public static ZoneId zone(String text) {
    try {
      return ZoneId.of(text);
    } catch (DateTimeException wrong) {
      throw new TypeConversionException(
          "'" + text + "' is not a time zone. Write one such as America/New_York, UTC or -05:00.");
    }
  }

  /** A number of seconds, up to a day either way. */
  public static final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("[-+]?\\d{0,5}\\.?\\d+s?")
          || Math.abs(Double.parseDouble(text.replace("s", ""))) > 86_400) {
        throw new TypeConversionException(
            "'" + text + "' is not a number of seconds up to a day, such as 12 or 0.5.");
      }
      return Duration.of(
          Math.round(Double.parseDouble(text.replace("s", "")) * 1e6), ChronoUnit.MICROS);
    }
  }

  /** Two numbers with a colon between them. */
  public static final class Span implements ITypeConverter<Range> {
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
