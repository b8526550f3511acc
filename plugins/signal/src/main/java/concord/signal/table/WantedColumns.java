package concord.signal.table;

import concord.api.SettingException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns that a reader needs, by name or by position from 1.
 *
 * @param givenNames the name of every column, for a table that has no header; usually empty
 */
record WantedColumns(List<String> columns, List<String> givenNames) {
  /** Larger numbers are taken for names, as wavelengths are. */
  private static final int MAX_POSITION = 399;

  WantedColumns {
    Header given = new Header(givenNames);
    for (String column : columns) {
      if (!givenNames.isEmpty() && !given.has(column)) {
        throw new SettingException("columns", "'columns' must include '" + column + "'");
      }
    }
  }

  /** Whether any goes by its name, so that the header is the line that holds them. */
  boolean byName() {
    return columns.stream()
        .anyMatch(column -> Header.position(column).orElse(Integer.MAX_VALUE) > MAX_POSITION);
  }

  /** The fewest cells that a row can have. */
  int leastWidth() {
    return columns.stream()
        .mapToInt(column -> Header.position(column).orElse(1))
        .filter(position -> position <= MAX_POSITION)
        .max()
        .orElse(1);
  }

  boolean areIn(Header header) {
    return columns.stream().allMatch(header::has);
  }

  List<String> absentFrom(Header header) {
    return columns.stream().filter(column -> !header.has(column)).toList();
  }

  /** Their indexes; with none wanted, those of all columns. */
  int[] indexesIn(Header header) {
    return columns.isEmpty()
        ? IntStream.range(0, header.names().size()).toArray()
        : columns.stream()
            .flatMap(column -> header.matches(column).stream())
            .mapToInt(Integer::intValue)
            .toArray();
  }

  @Override
  public String toString() {
    return String.join(", ", columns);
  }
}
