package concord.common.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;

/** Lines up rows of text with spaces. */
public final class Columns {
  private Columns() {}

  /**
   * {@code alignment} has a letter for each column: {@code l} to set it left, {@code r} to set it
   * right.
   */
  public static List<String> lines(String alignment, List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, alignment.length())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column -> padded(row.get(column), widths[column], alignment.charAt(column)))
                    .collect(joining("  "))
                    .stripTrailing())
        .toList();
  }

  private static String padded(String cell, int width, char side) {
    String padding = " ".repeat(width - cell.length());
    return side == 'r' ? padding + cell : cell + padding;
  }
}
