package concord.report.internal.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Text in columns, which a terminal and a page both show.
 *
 * @param alignment one letter for each column: {@code l} to set it left, {@code r} to set it right
 */
public record Table(String id, String alignment, List<String> header, List<List<String>> rows) {
  /** A cell, for the template. */
  record Cell(String text, boolean number) {}

  /** A row, for the template. {@code kind} is the verdict of a line of criteria, and else empty. */
  record Cells(List<Cell> cells, String kind) {}

  public static Table of(String id, String alignment, String... header) {
    return new Table(id, alignment, List.of(header), new ArrayList<>());
  }

  public Table row(String... cells) {
    rows.add(List.of(cells));
    return this;
  }

  /** Whether it should be printed on one page. */
  boolean isShort() {
    return rows.size() <= 14;
  }

  Cells head() {
    return cells(header);
  }

  List<Cells> body() {
    return rows.stream().map(this::cells).toList();
  }

  private Cells cells(List<String> row) {
    return new Cells(
        IntStream.range(0, row.size())
            .mapToObj(column -> new Cell(row.get(column), alignment.charAt(column) == 'r'))
            .toList(),
        id.startsWith("criteria") ? row.get(0).replace(' ', '-') : "");
  }
}
