package concord.core.internal.support;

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
import java.util.Locale;
import java.util.Objects;

/** Numbers, spans and faults as people read them. */
public final class Words {
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private Words() {}

  /** "1 line" or "4,293 lines". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Every digit that the value has, with no exponent and no trailing zeros; empty for NaN. */
  public static String plain(double value) {
    // In this range Java writes no exponent by itself, which is several times quicker.
    if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) {
      return value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value);
    }
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : "";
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
