package concord.fhir.internal;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Times and numbers as FHIR writes them. */
final class Literals {
  private static final DateTimeFormatter MILLISECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT);

  private Literals() {}

  static String text(Instant time) {
    return MILLISECONDS.format(time.atOffset(ZoneOffset.UTC));
  }

  /** FHIR reads trailing zeros as precision, so 97 must not become 97.0, nor 100 become 1E+2. */
  static String text(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
