package concord.signal.sensor;

import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of one curve, such as {@code y0}, {@code y1} and so on. */
public final class CurveColumns {
  private final int[] indexes;

  private CurveColumns(int[] indexes) {
    this.indexes = indexes;
  }

  /**
   * Finds the columns that are named by a letter and a number, in the order of their numbers. There
   * may be none.
   *
   * @throws UnreadableInputException if a number is left out or comes twice
   */
  public static CurveColumns in(Header header, char letter) {
    Pattern name = Pattern.compile("(?i)" + letter + "[ _]?(\\d{1,5})");
    SortedMap<Integer, Integer> byNumber = new TreeMap<>();
    for (int index = 0; index < header.names().size(); index++) {
      Matcher point = name.matcher(header.names().get(index));
      if (point.matches() && byNumber.put(Integer.valueOf(point.group(1)), index) != null) {
        throw new UnreadableInputException(
            "two columns are named "
                + point.group()
                + ". Each point of a curve needs a number of its own");
      }
    }
    for (int number = 0; number < byNumber.size(); number++) {
      if (!byNumber.containsKey(number)) {
        throw new UnreadableInputException(
            "there is no column %s%d, though there is %s%d. A curve's points must be evenly spaced, with none left out"
                .formatted(letter, number, letter, byNumber.lastKey()));
      }
    }
    return new CurveColumns(byNumber.values().stream().mapToInt(Integer::intValue).toArray());
  }

  /** The names of so many columns. */
  public static List<String> names(char letter, int count) {
    return IntStream.range(0, count).mapToObj(number -> letter + String.valueOf(number)).toList();
  }

  public int size() {
    return indexes.length;
  }

  public IntStream indexes() {
    return IntStream.of(indexes);
  }

  public double[] read(Row row) throws BadLineException {
    double[] values = new double[indexes.length];
    for (int point = 0; point < values.length; point++) {
      values[point] = row.number(indexes[point]);
    }
    return values;
  }
}
