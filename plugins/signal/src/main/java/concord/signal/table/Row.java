package concord.signal.table;

import concord.api.UnreadableInputException;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One row of data. Columns are counted from 0, as {@link Header} gives them. */
public final class Row {
  private static final double[] NO_COUNTS = {};

  private final Line line;
  private final double[] counts;
  private final Delimiter delimiter;
  private final Numbers numbers;
  private @Nullable List<String> cells;

  Row(Line line, List<String> cells, Delimiter delimiter, Numbers numbers) {
    this(line, NO_COUNTS, delimiter, numbers);
    this.cells = cells;
  }

  /** A row of whole numbers, which is cut into text only if someone asks for that. */
  Row(Line line, double[] counts, Delimiter delimiter, Numbers numbers) {
    this.line = line;
    this.counts = counts;
    this.delimiter = delimiter;
    this.numbers = numbers;
  }

  public Line line() {
    return line;
  }

  /** How many cells the row has, which may be fewer than the header's. */
  public int size() {
    return cells == null ? counts.length : cells.size();
  }

  /** Whether the cell is empty, or lies past the end of a short row. */
  public boolean isEmpty(int column) {
    return column >= counts.length && text(column).isEmpty();
  }

  /** The cell as written; empty past the end of a short row. */
  public String text(int column) {
    if (cells == null) {
      cells = delimiter.split(line.text());
    }
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The cell's number and unit; empty if it holds other text. */
  public Optional<Measure> measure(int column) {
    try {
      return Optional.ofNullable(numbers.read(text(column), delimiter));
    } catch (UnreadableInputException ambiguous) {
      throw new UnreadableInputException("line " + line.number() + ": " + ambiguous.getMessage());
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
    return column < counts.length ? counts[column] : numbers.plain(text(column));
  }
}
