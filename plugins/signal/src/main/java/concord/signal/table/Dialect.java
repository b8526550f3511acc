package concord.signal.table;

import concord.signal.text.CountLines;
import concord.signal.text.Line;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a line is cut into cells. */
sealed interface Dialect permits Delimiter, Labels {
  List<String> cells(Line line);

  String inWords();

  /** Whether an empty cell leaves no trace, so that a short row cannot be read safely. */
  default boolean isBlank() {
    return false;
  }

  /** Whether the text ends inside a quoted cell, which then goes on in the next line. */
  default boolean endsInsideQuotes(String line) {
    return false;
  }

  /** That of a row of so many whole numbers; null if such rows cannot be read in blocks. */
  default CountLines.@Nullable Shape shape(int width) {
    return null;
  }
}
