package concord.analysis.internal.table;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.common.internal.text.Format;
import concord.signal.measurement.Validity;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Warns of rows in a spreadsheet that may not be measurements. */
final class TableChecks {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(mean|average|median|sd|std|stdev|std\\.? ?dev\\.?|standard deviation|total|sum|bias):?");

  private static final int MAX_SUBJECTS = 10_000;

  private final Consumer<String> cautions;
  private final Map<String, String> spellings = new HashMap<>();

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
      throw new BadLineException("it is a summary of other rows");
    }
  }

  /**
   * The quality of one side's value, by the rule that an import follows. Two saturations that are
   * both written as fractions agree or not just as well.
   */
  Quality judge(PairColumn column, PairColumn other, double value, double otherValue) {
    Optional<Quantity> quantity = column.standard(other);
    if (quantity.isEmpty()) {
      return Quality.GOOD;
    }
    Sample sample = Validity.sample(Channel.of(quantity.get()), value, DeviceTime.NONE);
    boolean isFraction = sample.flags().contains(Validity.FRACTION);
    if (isFraction && otherValue > 0 && otherValue <= 1) {
      return Quality.GOOD;
    }
    if (sample.quality() != Quality.GOOD && doubted.add(column.label())) {
      cautions.accept(
          "The column '%s' holds %s, which is not a possible value of %s, so such rows are left out.%s"
              .formatted(
                  column.label(),
                  Format.plain(value),
                  quantity.get().label(),
                  isFraction ? " If it holds fractions, end its name with (fraction)." : ""));
    }
    return sample.quality();
  }

  /** Takes a value of a pair, as it is written. */
  void checkCode(String column, double value) {
    if (value == -99 || Math.abs(value) == 999 || value == -9999) {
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
