package concord.signal.table;

import concord.api.UnreadableInputException;
import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one table, remembering which decimal mark they have shown. */
final class Numbers {
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)|[-–—.?*+]+ ?%?|n/?a|n\\.a\\.|nan|null|none|nil|missing|#n/a|\\\\n");
  private static final Pattern NUMBER =
      Pattern.compile(
          "([-+]?)([.,]?\\d[\\d.,]*+(?:[ '’]\\d{3}(?!\\d)[\\d.,]*+){0,5})([eE][-+]?\\d{1,3})? ?([%/°\\p{L}][^,;]{0,11})?");
  private static final Pattern GROUPING_SPACE = Pattern.compile("[ '’]");
  private static final Pattern COULD_BE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}(,\\d{3})+)(\\.\\d*)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}(\\.\\d{3})+)(,\\d*)?");
  private static final Pattern SHOWS_MARK =
      Pattern.compile("-?(\\d{1,9}[.,](\\d\\d?|\\d{4,9})|0,\\d{3})");
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();

  private final DecimalMark given;
  private final boolean commaIsLikely;
  private DecimalMark shown = DecimalMark.AUTO;

  /** {@code commaIsLikely} decides for 1,234 where no other number shows the mark. */
  Numbers(DecimalMark given, boolean commaIsLikely) {
    this.given = given;
    this.commaIsLikely = commaIsLikely;
  }

  static boolean isNoValue(String cell) {
    return NO_VALUE.matcher(cell).matches();
  }

  /** Takes the mark from the first of these cells that can be read only one way. */
  void learnFrom(Stream<String> cells) {
    cells.filter(SHOWS_MARK.asMatchPredicate()).findFirst().ifPresent(this::read);
  }

  boolean hasDecimalCommas() {
    return mark() == DecimalMark.COMMA;
  }

  /** Null for text that is neither a number nor a mark for "no value". */
  @Nullable Measure read(String cell) {
    double plain = plain(cell);
    if (!Double.isNaN(plain) || NO_VALUE.matcher(cell).matches()) {
      return new Measure(plain, "");
    }
    Matcher number =
        NUMBER.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-'));
    if (!number.matches()) {
      return null;
    }
    String digits = GROUPING_SPACE.matcher(number.group(2)).replaceAll("");
    boolean asPoint = given != DecimalMark.COMMA && WITH_POINT.matcher(digits).matches();
    boolean asComma = given != DecimalMark.POINT && WITH_COMMA.matcher(digits).matches();
    if (!asPoint && !asComma) {
      return null;
    }
    if (asPoint != asComma) {
      shown = asPoint ? DecimalMark.POINT : DecimalMark.COMMA;
    } else if (COULD_BE_THOUSANDS.matcher(digits).matches()) {
      asPoint = settle(digits) == DecimalMark.POINT;
    }
    String decimal = asPoint ? digits.replace(",", "") : digits.replace(".", "").replace(',', '.');
    double value =
        Double.parseDouble(number.group(1) + decimal + Objects.toString(number.group(3), ""));
    return Double.isFinite(value)
        ? new Measure(value, Objects.toString(number.group(4), "").strip())
        : null;
  }

  /**
   * The common case, done quickly: digits with at most a sign and a decimal point. NaN for all
   * else. Both operands of the division are exact, so the result is rounded correctly.
   */
  double plain(String cell) {
    boolean negative = cell.startsWith("-");
    long whole = 0;
    int digits = 0;
    int decimals = -1;
    for (int at = negative ? 1 : 0; at < cell.length(); at++) {
      char next = cell.charAt(at);
      if (next >= '0' && next <= '9' && digits < EXACT_DIGITS) {
        whole = whole * 10 + (next - '0');
        digits++;
        decimals += decimals < 0 ? 0 : 1;
      } else if (next == '.' && decimals < 0 && mark() != DecimalMark.COMMA) {
        decimals = 0;
      } else {
        return Double.NaN;
      }
    }
    if (digits == 0) {
      return Double.NaN;
    }
    if (decimals > 0 && decimals != 3) {
      shown = DecimalMark.POINT;
    }
    return (negative ? -whole : whole) / POWERS_OF_TEN[Math.max(decimals, 0)];
  }

  private DecimalMark mark() {
    return given == DecimalMark.AUTO ? shown : given;
  }

  /** Decides for a number such as 1,234, which is either a little over one or over a thousand. */
  private DecimalMark settle(String digits) {
    if (mark() != DecimalMark.AUTO) {
      return mark();
    }
    if (digits.indexOf('.') >= 0) {
      return DecimalMark.POINT;
    }
    if (commaIsLikely) {
      return DecimalMark.COMMA;
    }
    throw new UnreadableInputException(
        "the comma in %s could be a decimal mark or separate thousands. Set decimal to \"comma\" or \"point\""
            .formatted(digits));
  }
}
