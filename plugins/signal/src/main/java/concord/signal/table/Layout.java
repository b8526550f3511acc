package concord.signal.table;

import java.util.List;
import java.util.stream.Stream;

/** How the lines of one table are cut, and what their cells are called. */
record Layout(Delimiter delimiter, Header header) {

  /** The line read as a header with each delimiter, likeliest first. */
  static Stream<Layout> readingsOf(String line) {
    return Stream.of(Delimiter.values())
        .map(delimiter -> new Layout(delimiter, new Header(delimiter.split(line))));
  }

  List<String> cells() {
    return header.names();
  }

  boolean hasAll(List<String> columns) {
    return columns.stream().allMatch(header::has);
  }

  boolean sameAs(Layout other) {
    return delimiter == other.delimiter && cells().equals(other.cells());
  }
}
