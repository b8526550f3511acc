package concord.signal.table;

import static java.util.Objects.requireNonNull;

import concord.api.UnreadableInputException;
import concord.signal.text.BadLineException;
import concord.signal.text.CountLines;
import concord.signal.text.Line;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One row of data. Columns are counted from 0, as {@link Header} gives them. */
public final class Row {
  private final Dialect dialect;
  private final Numbers numbers;
  private final @Nullable CountLines counts;
  private final int index;
  private @Nullable Line line;
  private @Nullable List<String> cells;

  Row(Line line, List<String> cells, Dialect dialect, Numbers numbers) {
    this(null, 0, dialect, numbers);
    this.line = line;
    this.cells = cells;
  }

  /** A row of whole numbers, which is cut into text only if someone asks for that. */
  Row(@Nullable CountLines counts, int index, Dialect dialect, Numbers numbers) {
    this.counts = counts;
    this.index = index;
    this.dialect = dialect;
    this.numbers = numbers;
  }

  public Line line() {
    return counts == null ? requireNonNull(line) : counts.line(index);
  }

  /** The time that a terminal wrote before its line; usually empty. */
  public String stampedTime() {
    return line == null || line.stamp().isEmpty() ? "" : line.stampedTime();
  }

  /** The number of its line. */
  public long lineNumber() {
    return counts == null ? line().number() : counts.number(index);
  }

  /** How many cells the row has, which may be fewer than the header's. */
  public int size() {
    return counts == null ? cells().size() : counts.width();
  }

  /** Whether the cell is empty, or lies past the end of a short row. */
  public boolean isEmpty(int column) {
    return counts == null ? text(column).isEmpty() : column >= counts.width();
  }

  /** The cell as written; empty past the end of a short row. */
  public String text(int column) {
    return column < size() ? cells().get(column) : "";
  }

  /** The cell's number and unit; empty if it holds other text. */
  public Optional<Measure> measure(int column) {
    try {
      return Optional.ofNullable(numbers.read(text(column)));
    } catch (UnreadableInputException ambiguous) {
      throw new UnreadableInputException("line " + lineNumber() + ": " + ambiguous.getMessage());
    }
  }

  /** The cell's number, whatever unit follows it; empty if it has none. */
  public OptionalDouble optionalNumber(int column) {
    double plain = plain(column);
    double value =
        Double.isNaN(plain) ? measure(column).map(Measure::value).orElse(Double.NaN) : plain;
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** The cell's number, which must be there and have no unit. */
  public double number(int column) throws BadLineException {
    double plain = plain(column);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    return measure(column)
        .filter(measure -> measure.unit().isEmpty() && !Double.isNaN(measure.value()))
        .orElseThrow(() -> new BadLineException("a value is not a number"))
        .value();
  }

  private double plain(int column) {
    return counts != null && column < counts.width()
        ? counts.count(index, column)
        : numbers.plain(text(column));
  }

  private List<String> cells() {
    if (cells == null) {
      cells = dialect.cells(line());
    }
    return cells;
  }
}
