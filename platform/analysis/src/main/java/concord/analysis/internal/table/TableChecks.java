package concord.analysis.internal.table;

import concord.common.internal.text.Format;
import concord.signal.table.Measure;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Warns of rows in a spreadsheet that may not be measurements. */
final class TableChecks {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(mean|average|median|sd|std|stdev|std\\.? ?dev\\.?|standard deviation|total|sum|bias):?");
  private static final Pattern NEVER_ZERO = Pattern.compile("(?i).*(s[pa]?o2|pulse).*");
  private static final Pattern SATURATION = Pattern.compile("(?i)s[pa]?o2");
  private static final int MAX_SUBJECTS = 10_000;

  private final Consumer<String> cautions;
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, Boolean> isSaturation = new HashMap<>();
  private final Set<String> doubted = new HashSet<>();
  private @Nullable Boolean wordsAreData;

  TableChecks(Consumer<String> cautions) {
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

  /** Takes a pair as it is written. */
  void checkValues(String testColumn, Measure test, String referenceColumn, Measure reference) {
    checkCode(testColumn, test.value());
    checkCode(referenceColumn, reference.value());
    if (isSaturation.computeIfAbsent(testColumn, TableChecks::namesSaturation)
        || isSaturation.computeIfAbsent(referenceColumn, TableChecks::namesSaturation)) {
      checkSaturation(testColumn, test, reference);
      checkSaturation(referenceColumn, reference, test);
    }
  }

  private static boolean namesSaturation(String column) {
    return SATURATION.matcher(column).find();
  }

  private void checkSaturation(String column, Measure own, Measure other) {
    if (!own.unit().isEmpty() && !own.unit().equals("%")) {
      return;
    }
    if (own.value() > 100 && own.value() != 999 && doubted.add(column)) {
      cautions.accept(
          "The column '%s' holds %2$s, which no saturation is, and it counts. If it stands for none, give --missing=%2$s."
              .formatted(column, Format.plain(own.value())));
    } else if (own.value() > 0 && own.value() <= 1 && other.value() > 1.5 && doubted.add(column)) {
      cautions.accept(
          "The column '%s' holds %s, which counts as per cent. If it holds fractions, end its name with (fraction)."
              .formatted(column, Format.plain(own.value())));
    }
  }

  private void checkCode(String column, double value) {
    if (value == -99
        || Math.abs(value) == 999
        || value == -9999
        || (value == 0 && NEVER_ZERO.matcher(column).matches())) {
      cautions.accept(
          "The column '%s' holds %2$s, which counts as a value. If it stands for none, give --missing=%2$s."
              .formatted(column, Format.plain(value)));
    }
  }

  void checkSubject(String subject) {
    String earlier =
        spellings.size() < MAX_SUBJECTS
            ? spellings.putIfAbsent(subject.toLowerCase(Locale.ROOT), subject)
            : null;
    if (earlier != null && !earlier.equals(subject)) {
      cautions.accept("'" + earlier + "' and '" + subject + "' count as two subjects.");
    }
  }
}
