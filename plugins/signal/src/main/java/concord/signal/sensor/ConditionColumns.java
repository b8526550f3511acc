package concord.signal.sensor;

import concord.api.Quantity;
import concord.signal.measurement.Validity;
import concord.signal.table.Header;
import concord.signal.table.MeasuredColumn;
import concord.signal.table.Row;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The optional columns that say under which conditions a line was measured, each named after its
 * quantity.
 */
public final class ConditionColumns {

  private final Map<Quantity, MeasuredColumn> columns = new LinkedHashMap<>();

  public ConditionColumns(Header header, List<Quantity> conditions) {
    conditions.stream()
        .filter(condition -> header.find(condition.id()).isPresent())
        .forEach(
            condition ->
                columns.put(condition, MeasuredColumn.of(header, condition.id(), condition)));
  }

  /** False too for what a broken probe sends, such as 85 or -127 °C. */
  public static boolean isPossible(Quantity condition, double value) {
    return Validity.isPossible(condition, value);
  }

  /** Those that this row has a possible number for. */
  public Map<Quantity, Double> read(Row row) {
    Map<Quantity, Double> found = readAll(row);
    found.entrySet().removeIf(condition -> !isPossible(condition.getKey(), condition.getValue()));
    return found;
  }

  /** Those that this row has any number for. */
  public Map<Quantity, Double> readAll(Row row) {
    Map<Quantity, Double> found = new HashMap<>();
    columns.forEach(
        (condition, column) ->
            column
                .read(row)
                .filter(Double::isFinite)
                .ifPresent(value -> found.put(condition, value)));
    return found;
  }
}
