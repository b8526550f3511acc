package concord.signal.table;

import concord.api.Quantity;
import concord.api.UnreadableInputException;
import concord.signal.text.BadLineException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;

/**
 * A column of one quantity, whose cells are converted from the {@linkplain ColumnUnit unit that is
 * stated}.
 */
public final class MeasuredColumn {
  private final int index;
  private final String label;
  private final ColumnUnit unit;
  private final Quantity quantity;
  private String lastUnit = "";
  private DoubleUnaryOperator conversion = value -> value;

  private MeasuredColumn(int index, String label, ColumnUnit unit, Quantity quantity) {
    this.index = index;
    this.label = label;
    this.unit = unit;
    this.quantity = quantity;
  }

  /**
   * Finds a column by name or position.
   *
   * @throws UnreadableInputException if it is absent, or is stated to be in a unit that cannot be
   *     converted to the quantity's
   */
  public static MeasuredColumn of(Header header, String column, Quantity quantity) {
    return of(header, column, quantity, "");
  }

  /** The same, where a unit that is not empty overrides what the table states. */
  public static MeasuredColumn of(
      Header header, String column, Quantity quantity, String givenUnit) {
    int index = header.index(column);
    ColumnUnit unit =
        givenUnit.isEmpty()
            ? ColumnUnit.of(header, index, quantity)
            : new ColumnUnit(givenUnit, OptionalInt.empty());
    MeasuredColumn found = new MeasuredColumn(index, header.label(index), unit, quantity);
    found.adopt(unit.atFirst(header), "");
    return found;
  }

  public int index() {
    return index;
  }

  /** The unit of the latest value, or at first that of the first row, as it is written. */
  public String writtenUnit() {
    return lastUnit;
  }

  /**
   * NaN for a mark of "no value"; empty for other text, or a cell that ends in a unit of something
   * else.
   *
   * @throws UnreadableInputException if a column of units has one that cannot be converted
   */
  public Optional<Double> read(Row row) {
    return row.measure(index)
        .flatMap(
            measure -> {
              if (!measure.unit().isEmpty()) {
                return Units.conversion(measure.unit(), quantity)
                    .map(own -> own.applyAsDouble(measure.value()));
              }
              if (unit.unitColumn().isPresent()
                  && !Double.isNaN(measure.value())
                  && !unit.in(row).equals(lastUnit)) {
                change(unit.in(row), "line " + row.lineNumber() + ": ");
              }
              return Optional.of(conversion.applyAsDouble(measure.value()));
            });
  }

  /** The cell's number, which must be there. */
  public double number(Row row) throws BadLineException {
    return read(row)
        .filter(Double::isFinite)
        .orElseThrow(
            () ->
                new BadLineException(
                    "it has no number for "
                        + quantity.id()
                        + (read(row).isEmpty() && !quantity.unit().isEmpty()
                            ? " in " + quantity.unit()
                            : "")));
  }

  /** Numbers that are kept as they are must all be in one unit. */
  private void change(String written, String where) {
    if (quantity.unit().isEmpty() && !written.isEmpty() && !lastUnit.isEmpty()) {
      throw new UnreadableInputException(
          "%sthe unit of %s changes from %s to %s".formatted(where, label, lastUnit, written));
    }
    adopt(written, where);
  }

  /** A pure number, such as a ratio or a pleth, is on the device's own scale whatever its unit. */
  private void adopt(String written, String where) {
    conversion =
        Units.conversion(written, quantity.unit().equals("1") ? Quantity.named("value") : quantity)
            .orElseThrow(
                () ->
                    new UnreadableInputException(
                        "%sthe column %s is in %s, which cannot be converted to the %s of %s"
                            .formatted(
                                where,
                                label.replaceFirst("^column ", ""),
                                written,
                                quantity.unit(),
                                quantity.id())));
    lastUnit = written;
  }
}
