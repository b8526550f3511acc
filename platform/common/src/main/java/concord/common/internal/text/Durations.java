package concord.common.internal.text;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Conversions between spans and plain numbers. */
public final class Durations {
  private static final String AMOUNT = "(\\d{1,9}(?:\\.\\d{1,9})?)";
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?:%sh)?(?:%sm(?:in)?)?(?:%ss)?(?:%sms)?".formatted(AMOUNT, AMOUNT, AMOUNT, AMOUNT));
  private static final double[] SECONDS_OF_GROUP = {3600, 60, 1, 0.001};
  private static final Duration MAX_LENGTH = Duration.ofDays(366);

  private Durations() {}

  /**
   * Such as 1h30m, up to a year. A bare number is refused: taking minutes for seconds would cut a
   * recording short.
   */
  public static Optional<Duration> parse(String text) {
    Matcher parts = WRITTEN.matcher(text.replace(" ", ""));
    double seconds =
        !parts.matches()
            ? 0
            : IntStream.range(0, SECONDS_OF_GROUP.length)
                .filter(group -> parts.group(group + 1) != null)
                .mapToDouble(
                    group -> Double.parseDouble(parts.group(group + 1)) * SECONDS_OF_GROUP[group])
                .sum();
    return seconds <= 0 || seconds > MAX_LENGTH.toSeconds()
        ? Optional.empty()
        : Optional.of(ofSeconds(seconds));
  }

  public static double seconds(Duration span) {
    return span.toSeconds() + span.toNanosPart() / 1e9;
  }

  /** Rounded to a microsecond, the resolution of aligned time. */
  public static Duration ofSeconds(double seconds) {
    return Duration.of(Math.round(seconds * 1e6), ChronoUnit.MICROS);
  }

  public static long epochMicros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.get(ChronoField.MICRO_OF_SECOND);
  }

  public static Instant ofEpochMicros(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  public static long micros(Duration span) {
    return span.toSeconds() * 1_000_000 + span.toNanosPart() / 1000;
  }
}
