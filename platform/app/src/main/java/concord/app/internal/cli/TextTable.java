package concord.app.internal.cli;

import static java.util.stream.Collectors.joining;

import concord.report.internal.document.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Columns lined up with spaces. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final String alignment;

  /** One letter for each column: {@code l} to set it left, {@code r} to set it right. */
  TextTable(String alignment) {
    this.alignment = alignment;
  }

  static TextTable of(Table table) {
    TextTable text = new TextTable(table.alignment());
    if (!table.rows().isEmpty()) {
      text.rows.add(table.header());
      text.rows.addAll(table.rows());
    }
    return text;
  }

  TextTable row(String... cells) {
    rows.add(List.of(cells));
    return this;
  }

  List<String> lines() {
    int[] widths =
        IntStream.range(0, alignment.length())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(column -> padded(row.get(column), widths[column], column))
                    .collect(joining("  "))
                    .stripTrailing())
        .toList();
  }

  /** Indented under a heading. */
  void print(Environment environment) throws IOException {
    for (String line : lines()) {
      environment.println("  " + line);
    }
  }

  private String padded(String cell, int width, int column) {
    String padding = " ".repeat(width - cell.length());
    return alignment.charAt(column) == 'r' ? padding + cell : cell + padding;
  }
}
