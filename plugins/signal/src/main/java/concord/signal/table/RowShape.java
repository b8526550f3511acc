package concord.signal.table;

import concord.signal.text.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What most rows of a table look like. It tells where a table begins if no name does.
 *
 * @param dataColumns those in which nearly every row has a number or a time
 */
record RowShape(Delimiter delimiter, int width, List<Integer> dataColumns) {
  private static final int LINES_TO_JUDGE_BY = 100;
  private static final Pattern NUMBER_OR_TIME =
      Pattern.compile("[-+]?[\\d.:/-]+(,\\d+)?([eE][-+]?\\d+)?");

  private record Cut(Delimiter delimiter, int width) {}

  /** Empty if no line holds data and is wide enough. */
  static Optional<RowShape> of(List<Line> lines, int leastWidth, Optional<Delimiter> preferred) {
    Map<Cut, List<List<String>>> rows = new LinkedHashMap<>();
    // From the end, so that a preamble loses a tie.
    for (int at = lines.size() - 1; at >= 0; at -= 1 + lines.size() / LINES_TO_JUDGE_BY) {
      Line line = lines.get(at);
      Delimiter delimiter = delimiterOf(line, leastWidth, preferred);
      List<String> cells = delimiter.cells(line);
      if (cells.size() >= leastWidth
          && !Preamble.isProperty(line.text())
          && cells.stream().anyMatch(Cells::isData)) {
        rows.computeIfAbsent(new Cut(delimiter, cells.size()), first -> new ArrayList<>())
            .add(cells);
      }
    }
    return rows.entrySet().stream()
        .max(Comparator.comparingInt(alike -> alike.getValue().size()))
        .map(
            most ->
                new RowShape(
                    most.getKey().delimiter(),
                    most.getKey().width(),
                    dataColumns(most.getValue())));
  }

  /** A line of one cell counts as cut at tabs, which leaves it whole. */
  static Delimiter delimiterOf(Line line, int leastWidth, Optional<Delimiter> preferred) {
    if (leastWidth == 1 && Units.isMeasure(line.text())) {
      return Delimiter.TAB;
    }
    return Stream.concat(preferred.stream(), Stream.of(Delimiter.values()))
        .filter(delimiter -> delimiter.cells(line).size() >= Math.max(2, leastWidth))
        .filter(
            delimiter ->
                delimiter != Delimiter.COMMA || preferred.isPresent() || !hasDecimalCommas(line))
        .findFirst()
        .orElse(Delimiter.TAB);
  }

  /** The first cell that it has in a column of data must be data, or a mark for "no value". */
  boolean fits(Line line) {
    List<String> cells = delimiter.cells(line);
    if (dataColumns.isEmpty()) {
      return cells.stream().anyMatch(Cells::isData);
    }
    return (cells.size() > 1 || width == 1)
        && dataColumns.stream()
            .map(column -> Cells.at(cells, column))
            .filter(cell -> !cell.isEmpty())
            .limit(1)
            .anyMatch(first -> Cells.isData(first) || Numbers.isNoValue(first));
  }

  /** In how many of the columns of data a line has some. */
  long dataIn(Line line) {
    List<String> cells = delimiter.cells(line);
    return dataColumns.stream().filter(column -> Cells.isData(Cells.at(cells, column))).count();
  }

  /** As in {@code 0,5 97,3}, where the blank is the delimiter. */
  private static boolean hasDecimalCommas(Line line) {
    List<String> words = Delimiter.BLANKS.split(line.text());
    return words.size() > 1
        && words.stream().allMatch(NUMBER_OR_TIME.asMatchPredicate())
        && Delimiter.COMMA.split(line.text()).stream().anyMatch(cell -> cell.matches("\\d+ .*"));
  }

  private static List<Integer> dataColumns(List<List<String>> rows) {
    return IntStream.range(0, rows.get(0).size())
        .filter(
            column ->
                rows.stream().filter(row -> Cells.isData(row.get(column))).count()
                    > 0.6 * rows.size())
        .boxed()
        .toList();
  }
}
