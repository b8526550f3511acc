package concord.analysis.internal.table;

import concord.agreement.Pairs;
import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.UnreadableInputException;
import concord.common.internal.text.Format;
import concord.signal.measurement.ChannelNames;
import concord.signal.measurement.StatusColumn;
import concord.signal.measurement.Validity;
import concord.signal.table.ColumnUnit;
import concord.signal.table.Header;
import concord.signal.table.Measure;
import concord.signal.table.Row;
import concord.signal.table.Units;
import concord.signal.text.BadLineException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * One side of a table of pairs. A value's unit is the first of these that states one: its cell,
 * {@linkplain ColumnUnit the table}, and the other side.
 */
final class PairColumn {
  private final String label;
  private final int index;
  private final ColumnUnit stated;
  private final List<Row> examples;
  private final Map<Quantity, Boolean> hasValueOf = new HashMap<>();
  private final String statusLabel;
  private final Optional<StatusColumn> status;
  private final Optional<Quantity> measures;
  private final boolean nameHasBrackets;

  private final Consumer<String> cautions;

  /** What all its values have been converted to; empty until a unit is stated. */
  private String unit;

  private String lastWritten = "";
  private DoubleUnaryOperator conversion = value -> value;
  private boolean hasBareValues;
  private boolean hasStatedValues;
  private boolean hasConvertedValues;
  private boolean hasBorrowed;

  /**
   * {@code side} is test or reference, as in the columns of units that Concord writes. A column
   * among {@code groupings} is no status, whatever its name.
   */
  PairColumn(
      Header header, String name, String side, Set<Integer> groupings, Consumer<String> cautions) {
    this.index = header.index(name);
    this.label = header.names().get(index);
    this.unit = Units.statedBy(header, index);
    this.nameHasBrackets = !header.unit(index).isEmpty();
    ColumnUnit found = ColumnUnit.of(header, index, Quantity.named("value"));
    OptionalInt sides = header.find(side + "_unit");
    this.stated =
        sides.isPresent() && header.find(label + "_unit").isEmpty()
            ? new ColumnUnit(found.inHeading(), sides)
            : found;
    this.examples = header.examples();
    this.status =
        StatusColumn.beside(header, index).filter(column -> !groupings.contains(column.index()));
    this.statusLabel = status.map(column -> header.label(column.index())).orElse("");
    this.measures = ChannelNames.quantityOf(label);
    this.cautions = cautions;
  }

  /**
   * Goes on from the same side under an earlier header, whose values must be of one unit with
   * these.
   */
  void follow(PairColumn earlier) {
    if (!unit.isEmpty() && !earlier.unit.isEmpty() && !unit.equals(earlier.unit)) {
      throw new UnreadableInputException(
          "a later header gives '" + label + "' a unit of something else");
    }
    unit = unit.isEmpty() ? earlier.unit : unit;
    hasBareValues = earlier.hasBareValues;
    hasStatedValues = earlier.hasStatedValues;
    hasConvertedValues = earlier.hasConvertedValues;
  }

  int index() {
    return index;
  }

  String label() {
    return label;
  }

  /**
   * The standard quantity that its name, or else the other side's, says that it holds. One that has
   * no possible value of it is in another unit, such as °F, or is a raw signal. Only a saturation
   * is known to be one by its name alone.
   */
  Optional<Quantity> standard(PairColumn other) {
    return measures
        .or(() -> other.measures)
        .filter(
            known ->
                unit.isEmpty() ? isSaturation() || hasValueOf(known) : unit.equals(known.unit()));
  }

  private boolean isSaturation() {
    return measures.filter(own -> own.monitoredAs().equals(Quantity.SPO2)).isPresent();
  }

  private boolean hasValueOf(Quantity quantity) {
    return hasValueOf.computeIfAbsent(
        quantity,
        known ->
            examples.stream()
                .flatMapToDouble(row -> row.optionalNumber(index).stream())
                .anyMatch(
                    value ->
                        Validity.sample(Channel.of(known), value, DeviceTime.NONE).quality()
                            == Quality.GOOD));
  }

  /** What a column of status says of its value in this row. */
  Quality stated(Row row) {
    Quality quality = status.map(column -> column.quality(row)).orElse(Quality.GOOD);
    if (quality != Quality.GOOD) {
      cautions.accept(
          "Rows that the column "
              + statusLabel
              + " marks as not good are left out. To keep them, rename that column.");
    }
    return quality;
  }

  /** What the names say that it measures, as this side would, in the unit that is stated. */
  Quantity quantity(PairColumn other, UnaryOperator<Quantity> onThisSide) {
    return standard(other)
        .map(onThisSide)
        .map(known -> new Quantity(known.id(), known.label(), unit))
        .orElse(new Quantity("value", label, unit));
  }

  /**
   * Whether a value could be used, for a row that the other side has spoilt. It raises no warning.
   */
  boolean isUsable(Row row, PairColumn other, double value) {
    return status.map(column -> column.quality(row)).orElse(Quality.GOOD) == Quality.GOOD
        && standard(other)
            .map(known -> Validity.sample(Channel.of(known), value, DeviceTime.NONE))
            .filter(
                sample ->
                    sample.quality() != Quality.GOOD && !sample.flags().contains(Validity.FRACTION))
            .isEmpty();
  }

  /** For a row that gives no pair, and so must not decide the column's unit. */
  double asLastConverted(Measure cell) {
    return conversion.applyAsDouble(cell.value());
  }

  /** The cell's number as it is written, with the unit that this side states for it. */
  Measure read(Row row) throws BadLineException {
    Measure cell =
        row.measure(index)
            .filter(found -> !(Math.abs(found.value()) > Pairs.LARGEST))
            .orElseThrow(PairColumn::unfit);
    if (!cell.unit().isEmpty()) {
      if (!isUnit(cell.unit())) {
        throw unfit();
      }
      return cell;
    }
    return new Measure(cell.value(), stated.in(row));
  }

  /** One letter is as likely a footnote's mark. */
  private boolean isUnit(String text) {
    return !text.isEmpty()
        && Units.ucum(text)
            .filter(ucum -> text.length() > 1 || text.equals("%") || ucum.equals(unit))
            .isPresent();
  }

  /** The number in this side's one unit. */
  double convert(Measure own, Measure other) throws BadLineException {
    // A column of units that is empty says that the unit is not known, as for a raw channel.
    boolean borrows =
        own.unit().isEmpty() && stated.unitColumn().isEmpty() && !other.unit().isEmpty();
    String lent =
        other.unit().equalsIgnoreCase("fraction") && own.value() > 1.5 ? "%" : other.unit();
    String written = borrows ? lent : own.unit();
    if (!written.equals(lastWritten)) {
      adopt(written);
    }
    boolean converts = conversion.applyAsDouble(1) != 1;
    hasBareValues |= own.unit().isEmpty();
    hasStatedValues |= !own.unit().isEmpty();
    hasConvertedValues |= converts;
    if (hasBareValues && hasStatedValues && hasConvertedValues) {
      throw new UnreadableInputException(
          "only some values of '%s' state their unit. State it in the column's name, as in 'pco2 (kPa)'"
              .formatted(label));
    }
    if (borrows && !hasBorrowed && (converts || nameHasBrackets)) {
      hasBorrowed = true;
      cautions.accept(
          "The column '%s' states no unit, and is taken to be in %s like the other. Results are in %s."
              .formatted(label, written, Format.unit(unit)));
    }
    return conversion.applyAsDouble(own.value());
  }

  private void adopt(String written) throws BadLineException {
    String target = Units.ucum(written).orElse(written);
    if (unit.isEmpty()) {
      unit = target;
    } else if (!target.isEmpty() && !target.equals(unit)) {
      throw unfit();
    }
    lastWritten = written;
    conversion =
        Units.conversion(written, new Quantity("value", label, unit)).orElse(value -> value);
  }

  private static BadLineException unfit() {
    return new BadLineException("a value is not a number of a fitting size and unit");
  }
}
