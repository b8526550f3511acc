package concord.signal.internal.time;

import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A date as people write it. Where it ends with its year, the order of day and month must be known.
 */
record WrittenDate(int year, int first, int second, Form form) {
  /** Nobody writes the month first with dots. */
  enum Form {
    CLEAR,
    DOTTED,
    EITHER_WAY
  }

  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.]?(\\d\\d?)[-/.]?(\\d\\d?)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
  private static final Pattern SERIAL = Pattern.compile("([3-7]\\d{4})([.,]0+)?");
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)\\b(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\\b");
  private static final List<Pattern> WITH_NAMES =
      Stream.of(
              "(?<day>\\d\\d?) ?(?<month>[A-Za-z]{3,9}) ?(?<year>\\d{4}|\\d\\d)",
              "(?<month>[A-Za-z]{3,9}) (?<day>\\d\\d?) (?<year>\\d{4})",
              "(?<year>\\d{4}) (?<month>[A-Za-z]{3,9}) (?<day>\\d\\d?)")
          .map(Pattern::compile)
          .toList();

  static Optional<WrittenDate> parse(String written) {
    String text = WEEKDAY.matcher(written).replaceFirst("").replaceAll("^[\\s,]+|[\\s,]+$", "");
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.usePattern(SERIAL).matches()) {
      LocalDate day = TimeUnit.EXCEL_DAY_ZERO.toLocalDate().plusDays(number(date, 1));
      return Optional.of(
          new WrittenDate(day.getYear(), day.getMonthValue(), day.getDayOfMonth(), Form.CLEAR));
    } else if (date.usePattern(YEAR_FIRST).matches()) {
      return Optional.of(
          new WrittenDate(number(date, 1), number(date, 2), number(date, 3), Form.CLEAR));
    } else if (date.usePattern(YEAR_LAST).matches()) {
      return Optional.of(
          new WrittenDate(
              year(date.group(4)),
              number(date, 1),
              number(date, 3),
              date.group(2).equals(".") ? Form.DOTTED : Form.EITHER_WAY));
    }
    String words = text.replaceAll("[-/.,\\s]+", " ");
    return WITH_NAMES.stream()
        .map(form -> form.matcher(words))
        .filter(Matcher::matches)
        .findFirst()
        .flatMap(
            parts ->
                month(parts.group("month"))
                    .map(
                        month ->
                            new WrittenDate(
                                year(parts.group("year")),
                                month.getValue(),
                                Integer.parseInt(parts.group("day")),
                                Form.CLEAR)));
  }

  /** The order that this date shows its table to have; {@code AUTO} if it shows none. */
  DateOrder shownOrder() {
    if (form == Form.CLEAR || first == second) {
      return DateOrder.AUTO;
    }
    return first > 12 || form == Form.DOTTED
        ? DateOrder.DMY
        : second > 12 ? DateOrder.MDY : DateOrder.AUTO;
  }

  boolean needsOrder() {
    return form != Form.CLEAR && first != second;
  }

  /** Throws a {@link DateTimeException} if there is no such day. */
  LocalDate in(DateOrder order) {
    return form != Form.CLEAR && order == DateOrder.DMY
        ? LocalDate.of(year, second, first)
        : LocalDate.of(year, first, second);
  }

  private static int number(Matcher date, int group) {
    return Integer.parseInt(date.group(group));
  }

  private static int year(String digits) {
    return Integer.parseInt(digits) + (digits.length() == 2 ? 2000 : 0);
  }

  private static Optional<Month> month(String name) {
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst();
  }
}
