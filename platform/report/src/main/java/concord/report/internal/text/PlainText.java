package concord.report.internal.text;

import concord.analysis.internal.criteria.Assessment;
import concord.common.internal.text.Columns;
import concord.report.internal.document.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Builds a result from lines and tables, for a terminal or for a program that lays it out itself.
 */
public final class PlainText {
  private final List<String> lines = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final List<String> sentences = new ArrayList<>();

  /** Some sentences, and then a table, which may have no header or no rows. */
  public record Block(List<String> sentences, Table table) {}

  public PlainText line(String text) {
    lines.add(text);
    if (!text.isBlank()) {
      sentences.add(text.strip());
    }
    return this;
  }

  /** Indented, as under a heading. */
  public PlainText columns(String alignment, List<List<String>> rows) {
    return add(new Table("", alignment, List.of(), rows), rows);
  }

  /** A table right under the last line. One without rows is left out. */
  public PlainText columns(Table table) {
    return table.rows().isEmpty()
        ? this
        : add(table, Stream.concat(Stream.of(table.header()), table.rows().stream()).toList());
  }

  /** The same after a blank line. */
  public PlainText table(Table table) {
    return table.rows().isEmpty() ? this : line("").columns(table);
  }

  public PlainText criteria(List<Assessment> assessments) {
    for (Assessment assessment : assessments) {
      line("\n" + assessment.title() + ". Source: " + assessment.source() + ".");
      columns(
          "ll",
          assessment.lines().stream()
              .map(
                  one ->
                      List.of(one.verdict().words(), one.criterion() + ": " + one.reason() + "."))
              .toList());
    }
    return this;
  }

  public List<Block> blocks() {
    return sentences.isEmpty()
        ? List.copyOf(blocks)
        : Stream.concat(
                blocks.stream(), Stream.of(new Block(List.copyOf(sentences), Table.of("", ""))))
            .toList();
  }

  @Override
  public String toString() {
    return String.join("\n", lines);
  }

  private PlainText add(Table table, List<List<String>> printed) {
    Columns.lines(table.alignment(), printed).forEach(row -> lines.add("  " + row));
    blocks.add(new Block(List.copyOf(sentences), table));
    sentences.clear();
    return this;
  }
}
