package concord.common.internal.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Formats numbers, durations and exceptions for people. */
public final class Format {
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private static final int MAX_NAMED = 5;
  private static final long BILLION = 1_000_000_000;

  private Format() {}

  /** "1 line" or "4,293 lines". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The first few of some names, and how many more there are. */
  public static String some(List<String> names) {
    int shown = names.size() <= MAX_NAMED + 1 ? names.size() : MAX_NAMED;
    return String.join(", ", names.subList(0, shown))
        + (shown == names.size() ? "" : " and " + number(names.size() - shown) + " more");
  }

  public static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Every digit that the value has, with no exponent and no trailing zeros; empty for NaN. */
  public static String plain(double value) {
    // Most values have few digits, and whole-number arithmetic writes those several times quicker.
    long billionths = (long) Math.rint(value * BILLION);
    if (Math.abs(value) < 1e6 && (double) billionths / BILLION == value) {
      return decimal(billionths);
    }
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : "";
  }

  private static String decimal(long billionths) {
    StringBuilder text = new StringBuilder(billionths < 0 ? "-" : "");
    int point = text.append(Math.abs(billionths) / BILLION).length();
    // The added billion keeps the fraction's leading zeros, and its 1 gives way to the point.
    int end = text.append(BILLION + Math.abs(billionths) % BILLION).length();
    text.setCharAt(point, '.');
    while (text.charAt(end - 1) == '0') {
      end--;
    }
    return text.substring(0, end == point + 1 ? point : end);
  }

  /** Rounded to so many significant digits. */
  public static String digits(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .round(new MathContext(digits))
            .stripTrailingZeros()
            .toPlainString()
        : "";
  }

  /** A heading, such as "SpO2 (%)". */
  public static String titled(String what, String ucum) {
    return unit(ucum).isEmpty() ? what : what + " (" + unit(ucum) + ")";
  }

  /** "2.5 s". */
  public static String seconds(Duration span) {
    return plain(Durations.seconds(span)) + " s";
  }

  /** "0:18:09". */
  public static String clock(Duration span) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", span.toHours(), span.toMinutesPart(), span.toSecondsPart());
  }

  public static String moment(Instant time, ZoneId zone) {
    return MOMENT.format(time.atZone(zone));
  }

  /** A UCUM code as it is printed. */
  public static String unit(String ucum) {
    return switch (ucum) {
      case "mm[Hg]" -> "mmHg";
      case "Cel" -> "°C";
      case "us" -> "µs";
      case "[g]" -> "g";
      case "1", "[pH]" -> "";
      default -> ucum;
    };
  }

  /** Java's own message for many file errors is the path and nothing else. */
  public static String fault(IOException fault) {
    if (fault instanceof FileSystemException file && file.getReason() == null) {
      String cause =
          fault instanceof NoSuchFileException
              ? " does not exist"
              : fault instanceof AccessDeniedException
                  ? " may not be used: permission denied"
                  : " is in the way: it should be a folder, or not be there";
      return file.getFile() + cause;
    }
    return Objects.toString(fault.getMessage(), fault.getClass().getSimpleName());
  }
}
