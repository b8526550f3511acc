package concord.cli.internal.command;

import concord.client.common.Formats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Columns lined up with spaces. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final String alignment;

  /** One letter for each column: {@code l} to set it left, {@code r} to set it right. */
  public TextTable(String alignment) {
    this.alignment = alignment;
  }

  public TextTable row(String... cells) {
    rows.add(List.of(cells));
    return this;
  }

  public List<String> lines() {
    return Formats.columns(alignment, rows);
  }

  /** Indented under a heading. */
  public void print(Environment environment) throws IOException {
    for (String line : lines()) {
      environment.println("  " + line);
    }
  }
}
