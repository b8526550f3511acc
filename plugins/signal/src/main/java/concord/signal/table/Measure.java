package concord.signal.table;

/**
 * A number from a cell.
 *
 * @param value NaN if the cell is empty or holds a mark for "no value"
 * @param unit what follows the number, as in {@code 97 %}; often empty
 */
public record Measure(double value, String unit) {}
