package concord.signal.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A user's own marks for "no value". A spreadsheet may save -999 as -999.0, which is the same. */
public final class MissingMarks {
  private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,20}[.,]\\d{0,20}0");

  private final Set<String> marks;

  public MissingMarks(List<String> marks) {
    this.marks = marks.stream().map(MissingMarks::shortest).collect(Collectors.toSet());
  }

  public boolean includes(String cell) {
    return !marks.isEmpty() && marks.contains(shortest(cell));
  }

  private static String shortest(String text) {
    return DECIMAL.matcher(text).matches()
        ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString()
        : text;
  }
}
