package concord.signal.table;

import concord.signal.text.Line;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lines above a table's first row, which may name its columns and state their units.
 *
 * @param names empty if no line names the columns
 * @param units those of a row beneath the names; empty if there is none
 */
record Heading(List<String> names, List<String> units) {
  static final Heading NONE = new Heading(List.of(), List.of());

  private static final Pattern BRACKETED = Pattern.compile("^[(\\[](.*)[)\\]]$");
  private static final int ROWS_TO_JUDGE_BY = 5;

  /** That of a header among the lines above a table. Its units stand beneath it, or else above. */
  static Heading around(Line header, List<Line> above, Delimiter delimiter) {
    List<String> names = cells(header, delimiter);
    int at = above.indexOf(header);
    return new Heading(
        names,
        IntStream.of(at + 1, at - 1)
            .filter(neighbour -> at >= 0 && neighbour >= 0 && neighbour < above.size())
            .mapToObj(neighbour -> cells(above.get(neighbour), delimiter))
            // Between blanks a column with no unit leaves no cell, so the others could not be
            // placed.
            .filter(
                cells ->
                    delimiter.isBlank()
                        ? cells.size() == names.size()
                        : Cells.filled(cells) <= names.size())
            .flatMap(cells -> unitsIn(cells).stream())
            .findFirst()
            .orElse(List.of()));
  }

  /** NumPy and many loggers write the header as a comment. A terminal's stamp names nothing. */
  static List<String> cells(Line line, Delimiter delimiter) {
    Line bare = line.withText(line.text().replaceFirst("^\\s*#+\\s*(?=[^,;\\t])", ""));
    List<String> cells = delimiter.cells(bare);
    int inStamp = cells.size() - delimiter.split(bare.text()).size();
    return IntStream.range(0, cells.size())
        .mapToObj(at -> at < inStamp ? "" : cells.get(at))
        .toList();
  }

  /**
   * The units in these cells, if they are a row of units. One letter alone could be anything.
   * Rigol's row begins with "Sequence", and also holds the points' spacing.
   */
  static Optional<List<String>> unitsIn(List<String> cells) {
    boolean labelled = cells.get(0).matches("(?i)units?:?|Sequence");
    List<String> stated =
        cells.stream().skip(labelled ? 1 : 0).filter(cell -> !Numbers.isNoValue(cell)).toList();
    List<String> likely =
        stated.stream()
            .filter(cell -> BRACKETED.matcher(cell).matches() || Units.looksLikeUnit(cell))
            .toList();
    boolean isUnits =
        (cells.get(0).equals("Sequence")
                || stated.stream().noneMatch(cell -> Cells.isData(cell) && !cell.matches("1/\\w+")))
            && (labelled
                || (2 * likely.size() >= stated.size()
                    && likely.stream().anyMatch(unit -> !unit.matches("[A-Za-z]"))));
    return isUnits
        ? Optional.of(
            cells.stream()
                .map(
                    cell ->
                        stated.contains(cell)
                            ? BRACKETED.matcher(cell).replaceFirst("$1").strip()
                            : "")
                .toList())
        : Optional.empty();
  }

  /**
   * Whether a row only numbers the columns, as pandas and MATLAB write where they have no names.
   */
  static boolean numbersColumns(List<String> cells, List<List<String>> rows) {
    int first = cells.get(0).equals("0") ? 0 : 1;
    return cells.size() > 1
        && rows.size() >= ROWS_TO_JUDGE_BY
        && IntStream.range(0, cells.size())
            .allMatch(at -> cells.get(at).equals(String.valueOf(first + at)))
        && IntStream.range(0, cells.size())
            .anyMatch(at -> isFarFrom(first + at, numbers(rows, at)));
  }

  /**
   * Whether the rows begin with a rising number that has no name, as R's row names and some
   * firmware's clock do. Any other surplus cell could be anywhere, and is not placed.
   */
  boolean lacksFirstName(List<List<String>> rows) {
    double[] first = numbers(rows, 0);
    return !names.isEmpty()
        && !names.get(0).matches("(?i)t|.*(time|sec|millis|index|sample).*")
        && first.length >= ROWS_TO_JUDGE_BY
        && rows.stream().filter(row -> Cells.filled(row) == names.size() + 1).count()
            > 0.7 * rows.size()
        && IntStream.range(1, first.length).allMatch(at -> first[at] > first[at - 1]);
  }

  /** The same, after so many columns that have no name. */
  Heading after(int unnamed) {
    List<String> blanks = Collections.nCopies(unnamed, "");
    return new Heading(
        Stream.concat(blanks.stream(), names.stream()).toList(),
        Stream.concat(blanks.stream(), units.stream()).toList());
  }

  private static boolean isFarFrom(double value, double[] others) {
    DoubleSummaryStatistics range = Arrays.stream(others).summaryStatistics();
    return others.length > 0
        && Math.max(range.getMin() - value, value - range.getMax())
            > 1 + 2 * (range.getMax() - range.getMin());
  }

  private static double[] numbers(List<List<String>> rows, int column) {
    Numbers numbers = new Numbers(DecimalMark.POINT, false);
    return rows.stream()
        .limit(4L * ROWS_TO_JUDGE_BY)
        .mapToDouble(row -> numbers.plain(Cells.at(row, column)))
        .filter(Double::isFinite)
        .toArray();
  }
}
