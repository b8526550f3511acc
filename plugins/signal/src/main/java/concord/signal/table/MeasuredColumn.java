package concord.signal.table;

import concord.api.Quantity;
import concord.api.UnreadableInputException;
import concord.signal.text.BadLineException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;

/**
 * A column of one quantity, whose cells are converted from the unit that they state, or a column
 * such as {@code pco2_unit}, or the column's name.
 */
public final class MeasuredColumn {
  private final int index;
  private final OptionalInt unitColumn;
  private final Quantity quantity;
  private final DoubleUnaryOperator usual;

  private MeasuredColumn(
      int index, OptionalInt unitColumn, Quantity quantity, DoubleUnaryOperator usual) {
    this.index = index;
    this.unitColumn = unitColumn;
    this.quantity = quantity;
    this.usual = usual;
  }

  /**
   * Finds a column by name or position.
   *
   * @throws UnreadableInputException if it is absent, or its name states a unit of something else
   */
  public static MeasuredColumn of(Header header, String column, Quantity quantity) {
    return of(header, column, quantity, "");
  }

  /** The same, where a unit that is not empty overrides that in the name. */
  public static MeasuredColumn of(
      Header header, String column, Quantity quantity, String givenUnit) {
    int index = header.index(column);
    String unit = givenUnit.isEmpty() ? Units.inHeader(header, index, quantity) : givenUnit;
    return new MeasuredColumn(
        index,
        givenUnit.isEmpty()
            ? header.find(header.names().get(index) + "_unit")
            : OptionalInt.empty(),
        quantity,
        Units.conversion(unit, quantity)
            .orElseThrow(
                () ->
                    new UnreadableInputException(
                        "the column '%s' is in %s, which cannot be converted to the %s of %s"
                            .formatted(
                                header.names().get(index), unit, quantity.unit(), quantity.id()))));
  }

  public int index() {
    return index;
  }

  /** NaN for a mark of "no value"; empty for other text, or a unit of something else. */
  public Optional<Double> read(Row row) {
    return row.measure(index)
        .flatMap(
            measure -> {
              String unit =
                  measure.unit().isEmpty() && unitColumn.isPresent()
                      ? row.text(unitColumn.getAsInt())
                      : measure.unit();
              return unit.isEmpty()
                  ? Optional.of(usual.applyAsDouble(measure.value()))
                  : Units.conversion(unit, quantity).map(own -> own.applyAsDouble(measure.value()));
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
}
