package concord.core.internal.analysis;

import concord.core.internal.support.Words;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Notices what a hand-kept spreadsheet holds besides data. */
final class TableSlips {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(mean|average|median|sd|std|stdev|std\\.? ?dev\\.?|standard deviation|total|sum|bias):?");
  private static final Pattern NEVER_ZERO = Pattern.compile("(?i).*(s[pa]?o2|pulse).*");
  private static final int MOST_SUBJECTS = 10_000;

  private final Consumer<String> cautions;
  private final Map<String, String> spellings = new HashMap<>();
  private @Nullable Boolean wordsAreData;

  TableSlips(Consumer<String> cautions) {
    this.cautions = cautions;
  }

  /** If the very first row begins with such a word, it is a label of data. */
  void rejectSummary(Row row) throws BadLineException {
    String first = row.text(0);
    boolean summary =
        !first.isEmpty() && Character.isLetter(first.charAt(0)) && SUMMARY.matcher(first).matches();
    wordsAreData = wordsAreData == null ? summary : wordsAreData;
    if (summary && !wordsAreData) {
      throw new BadLineException("it sums up other rows");
    }
  }

  void checkValue(String column, double value) {
    if (value == -99
        || Math.abs(value) == 999
        || value == -9999
        || (value == 0 && NEVER_ZERO.matcher(column).matches())) {
      cautions.accept(
          "The column '%s' holds %2$s, which counts as a value. If it stands for none, give --missing=%2$s."
              .formatted(column, Words.plain(value)));
    }
  }

  void checkSubject(String subject) {
    String earlier =
        spellings.size() < MOST_SUBJECTS
            ? spellings.putIfAbsent(subject.toLowerCase(Locale.ROOT), subject)
            : null;
    if (earlier != null && !earlier.equals(subject)) {
      cautions.accept("'" + earlier + "' and '" + subject + "' count as two subjects.");
    }
  }
}
