package concord.signal.table;

import concord.api.UnreadableInputException;
import concord.signal.text.Line;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For columns that go by position. The table is what most of a file's lines look like, or a port's
 * first line of data, and its header is the last line of names above it.
 */
final class FinderByShape implements HeaderFinder {
  private static final Pattern TWO_WHOLE_NUMBERS = Pattern.compile("\\s*[-+]?\\d+,\\d+\\s*");

  private final WantedColumns wanted;
  private final DecimalMark decimal;
  private final Optional<Delimiter> separator;
  private List<Line> preview = List.of();
  private boolean hasSeenNames;
  private Optional<RowShape> previewed = Optional.empty();

  FinderByShape(WantedColumns wanted, DecimalMark decimal, Optional<Delimiter> separator) {
    this.wanted = wanted;
    this.decimal = decimal;
    this.separator = separator;
  }

  @Override
  public void preview(List<Line> lines) {
    preview = lines;
    previewed = RowShape.of(lines, wanted.leastWidth(), separator);
  }

  @Override
  public boolean takeAsHeader(Line line) {
    Delimiter delimiter = RowShape.delimiterOf(line, wanted.leastWidth(), separator);
    hasSeenNames |=
        previewed.filter(shape -> isNames(line, shape) && shape.dataIn(line) == 0).isPresent()
            && !line.text().startsWith("#");
    return previewed
        .map(shape -> isNames(line, shape) || numbersColumns(line, shape))
        .orElseGet(() -> delimiter.cells(line).size() >= wanted.leastWidth());
  }

  @Override
  public Optional<Delimiter> asRow(Line line) {
    return shape(line)
        .filter(
            shape ->
                (shape.fits(line) || isGarbledRow(line, shape)) && !numbersColumns(line, shape))
        .map(
            shape ->
                decimal == DecimalMark.COMMA && mayBeOneNumber(line, shape)
                    ? Delimiter.TAB
                    : shape.delimiter());
  }

  @Override
  public Optional<Heading> heading(List<Line> above, Line row, Delimiter delimiter) {
    RowShape shape = shape(row).orElseThrow();
    RowShape cut = delimiter == shape.delimiter() ? shape : new RowShape(delimiter, 1, List.of(0));
    List<Line> candidates = above.stream().filter(line -> isNames(line, cut)).toList();
    List<Line> plain = candidates.stream().filter(line -> !line.text().startsWith("#")).toList();
    Optional<Heading> found =
        last(plain.isEmpty() ? candidates : plain, delimiter)
            .map(header -> Heading.around(header, above, ofNames(header, cut)));
    if (found.isEmpty() && decimal == DecimalMark.AUTO && mayBeOneNumber(row, shape)) {
      throw new UnreadableInputException(
          "line %d: %s could be two columns, or one number with a decimal comma. Set separator to \",\" or decimal to \"comma\""
              .formatted(row.number(), row.text().strip()));
    }
    return found;
  }

  /** Any line of words has the wanted positions, so it must keep a name or state a unit. */
  @Override
  public boolean isLaterHeader(List<String> cells, Header known) {
    Header other = new Header(cells);
    return cells.size() == known.names().size()
        && IntStream.range(0, cells.size())
            .anyMatch(
                at ->
                    Cells.isName(cells.get(at))
                        && (other.plainName(at).equalsIgnoreCase(known.plainName(at))
                            || !Units.statedBy(other, at).isEmpty()));
  }

  @Override
  public String waitingFor() {
    return "before the first row with " + wanted.leastWidth() + " or more cells";
  }

  private Optional<RowShape> shape(Line line) {
    return previewed.or(
        () ->
            RowShape.of(List.of(line), wanted.leastWidth(), separator)
                .filter(
                    shape ->
                        IntStream.of(
                                wanted.indexesIn(
                                    new Header(Collections.nCopies(shape.width(), ""))))
                            .anyMatch(shape.dataColumns()::contains)));
  }

  private boolean mayBeOneNumber(Line row, RowShape shape) {
    return separator.isEmpty()
        && wanted.leastWidth() == 1
        && shape.delimiter() == Delimiter.COMMA
        && shape.width() == 2
        && Stream.concat(Stream.of(row), preview.stream().filter(shape::fits))
            .allMatch(line -> TWO_WHOLE_NUMBERS.matcher(line.text()).matches());
  }

  /** Between a line of names and a row, numbers make a row even if its first cell is no data. */
  private boolean isGarbledRow(Line line, RowShape shape) {
    return hasSeenNames
        && shape.dataIn(line) >= Math.max(1, shape.dataColumns().size() - 1)
        && after(line).limit(1).anyMatch(shape::fits);
  }

  private Stream<Line> after(Line line) {
    return preview.stream().dropWhile(other -> other.number() <= line.number());
  }

  private boolean numbersColumns(Line line, RowShape shape) {
    return Heading.numbersColumns(
        shape.delimiter().cells(line),
        after(line).limit(20).map(shape.delimiter()::cells).toList());
  }

  private static boolean isNames(Line line, RowShape shape) {
    List<String> cells = Heading.cells(line, shape.delimiter());
    long named =
        shape.dataColumns().stream().filter(column -> !Cells.at(cells, column).isEmpty()).count();
    return cells.size() >= Math.max(shape.width() - 1, Math.min(shape.width(), 2))
        && (2 * named > shape.dataColumns().size() || Heading.unitsIn(cells).isPresent())
        && cells.stream().anyMatch(Cells::isName);
  }

  /** The last line of names, unless that only gives the units of the one before. */
  private static Optional<Line> last(List<Line> candidates, Delimiter delimiter) {
    int last = candidates.size() - 1;
    boolean isUnits =
        last > 0 && Heading.unitsIn(Heading.cells(candidates.get(last), delimiter)).isPresent();
    return last < 0 ? Optional.empty() : Optional.of(candidates.get(isUnits ? last - 1 : last));
  }

  /** Names that are lined up with spaces may hold single ones. */
  private static Delimiter ofNames(Line header, RowShape shape) {
    return shape.delimiter() == Delimiter.BLANKS
            && Heading.cells(header, Delimiter.WIDE_BLANKS).size() == shape.width()
        ? Delimiter.WIDE_BLANKS
        : shape.delimiter();
  }
}
