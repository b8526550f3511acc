package concord.signal.table;

import concord.api.UnreadableInputException;
import concord.signal.text.CountLines;
import concord.signal.text.Line;
import java.util.List;
import java.util.stream.IntStream;

/** How one table is written: all that {@link TableDetector} found, and that the reader follows. */
final class TableDescription {
  private static final int MAX_COLUMNS = 20_000;

  private final Dialect dialect;
  private final Header header;
  private final Numbers numbers;
  private final int[] wanted;

  /** {@code rows} are the first ones, as far as they can be seen. */
  TableDescription(
      Dialect dialect, Header bare, List<Line> rows, WantedColumns columns, DecimalMark decimal) {
    if (bare.names().size() > MAX_COLUMNS) {
      throw new UnreadableInputException("the table has more than 20,000 columns");
    }
    this.dialect = dialect;
    this.wanted = columns.indexesIn(bare);
    // Spreadsheets write semicolons just where the comma is the decimal mark.
    this.numbers = new Numbers(decimal, dialect == Delimiter.SEMICOLON);
    List<Row> examples =
        rows.stream()
            .map(line -> new Row(line, dialect.cells(line), dialect, numbers))
            .filter(row -> row.size() > 1 || bare.names().size() == 1)
            .toList();
    numbers.learnFrom(examples.stream().flatMap(row -> IntStream.of(wanted).mapToObj(row::text)));
    this.header = bare.withExamples(examples, inWords(bare, examples));
  }

  Dialect dialect() {
    return dialect;
  }

  Header header() {
    return header;
  }

  /** Whether a wanted cell holds a number or a time. */
  boolean holdsData(List<String> cells) {
    for (int column : wanted) {
      if (Cells.isData(Cells.at(cells, column))) {
        return true;
      }
    }
    return false;
  }

  Row row(Line line, List<String> cells) {
    return new Row(line, cells, dialect, numbers);
  }

  Row row(CountLines lines, int index) {
    return new Row(lines, index, dialect, numbers);
  }

  private String inWords(Header bare, List<Row> examples) {
    boolean named = bare.names().stream().anyMatch(name -> !name.isEmpty());
    return "A table with %s%s%s%s"
        .formatted(
            bare.names().size() == 1 && dialect instanceof Delimiter
                ? "one column"
                : dialect.inWords(),
            numbers.hasDecimalCommas() ? ", decimal commas" : "",
            named ? "" : ", without a header",
            examples.isEmpty() ? "" : ", from line " + examples.get(0).lineNumber());
  }
}
