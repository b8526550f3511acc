package concord.client.common;

import concord.common.internal.io.UserPaths;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.text.Columns;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.report.internal.json.PrintedJson;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Writes and reads values as Concord's own messages do, for programs that present its results. */
public final class Formats {
  private Formats() {}

  /** A count with its noun: "1 line" or "4,293 lines". */
  public static String count(long count, String noun) {
    return Format.count(count, noun);
  }

  /** A whole number, such as "4,293". */
  public static String number(long number) {
    return Format.number(number);
  }

  /** A number rounded to so many significant digits; empty for NaN. */
  public static String digits(double value, int digits) {
    return Format.digits(value, digits);
  }

  /** A UCUM code as people write it, such as "mmHg" for {@code mm[Hg]}. */
  public static String unit(String ucum) {
    return Format.unit(ucum);
  }

  /** A length of time, such as "0:18:09". */
  public static String clock(Duration length) {
    return Format.clock(length);
  }

  /** A length of time, such as "2.5 s". */
  public static String seconds(Duration length) {
    return Format.seconds(length);
  }

  /** A date and time, such as "2025-03-31 09:30:00". */
  public static String moment(Instant time, ZoneId zone) {
    return Format.moment(time, zone);
  }

  /**
   * Reads a length of time up to a year, such as "90s" or "1h30m". A bare number is not accepted.
   */
  public static Optional<Duration> parseDuration(String text) {
    return Durations.parse(text);
  }

  /** Reads a path in which a leading {@code ~/} stands for the user's home folder. */
  public static Path parsePath(String text) {
    try {
      return UserPaths.of(text, Path.of(""));
    } catch (RefusedException impossible) {
      throw new ConcordException(String.valueOf(impossible.getMessage()), impossible);
    }
  }

  /** A sentence that offers the known name closest to a mistyped one, and lists the others. */
  public static String suggestion(String typed, Collection<String> known) {
    return Spelling.advice(typed, known);
  }

  /** Lines up rows of cells. {@code alignment} has {@code l} or {@code r} for each column. */
  public static List<String> columns(String alignment, List<List<String>> rows) {
    return Columns.lines(alignment, rows);
  }

  /** A record, or a list of records, as indented JSON. Keys are in snake_case, and NaN is null. */
  public static <T> String json(T value) {
    return PrintedJson.json(value);
  }

  /** The same on one line. */
  public static <T> String compactJson(T value) {
    return PrintedJson.compact(value);
  }
}
