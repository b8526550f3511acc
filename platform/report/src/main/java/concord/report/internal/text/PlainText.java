package concord.report.internal.text;

import concord.analysis.internal.criteria.Assessment;
import concord.common.internal.text.Columns;
import concord.report.internal.document.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Builds a result as plain text, line by line. */
public final class PlainText {
  private final List<String> lines = new ArrayList<>();

  public PlainText line(String text) {
    lines.add(text);
    return this;
  }

  /** Indented, as under a heading. */
  public PlainText columns(String alignment, List<List<String>> rows) {
    Columns.lines(alignment, rows).forEach(row -> lines.add("  " + row));
    return this;
  }

  /** A table right under the last line. One without rows is left out. */
  public PlainText columns(Table table) {
    return table.rows().isEmpty()
        ? this
        : columns(
            table.alignment(),
            Stream.concat(Stream.of(table.header()), table.rows().stream()).toList());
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

  @Override
  public String toString() {
    return String.join("\n", lines);
  }
}
