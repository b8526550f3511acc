package concord.app.internal.cli;

import concord.core.internal.support.Durations;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads option values, with errors that show the form wanted. */
final class Converters {
  private static final String AMOUNT = "(\\d{1,9}(?:\\.\\d{1,9})?)";
  private static final Pattern DURATION =
      Pattern.compile(
          "(?:%sh)?(?:%sm(?:in)?)?(?:%ss)?(?:%sms)?".formatted(AMOUNT, AMOUNT, AMOUNT, AMOUNT));
  private static final double[] SECONDS_OF_GROUP = {3600, 60, 1, 0.001};
  private static final Duration LONGEST = Duration.ofDays(366);

  private Converters() {}

  /** A bare number is refused: taking minutes for seconds would cut a recording short. */
  static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text.replace(" ", ""));
    double seconds =
        !parts.matches()
            ? 0
            : IntStream.range(0, SECONDS_OF_GROUP.length)
                .filter(group -> parts.group(group + 1) != null)
                .mapToDouble(
                    group -> Double.parseDouble(parts.group(group + 1)) * SECONDS_OF_GROUP[group])
                .sum();
    if (seconds <= 0 || seconds > LONGEST.toSeconds()) {
      throw new TypeConversionException(
          "'"
              + text
              + "' is not a length of time up to a year. Give a unit, as in 90s, 10m or 1h30m.");
    }
    return Durations.ofSeconds(seconds);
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
}
