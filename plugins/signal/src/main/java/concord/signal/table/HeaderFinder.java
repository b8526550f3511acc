package concord.signal.table;

import concord.signal.text.Line;
import java.util.List;
import java.util.Optional;

/** Tells the lines above a table from its rows. */
sealed interface HeaderFinder permits FinderByNames, FinderByShape {
  /** The first lines of a file. */
  default void preview(List<Line> lines) {}

  /** Notes a line that is above the table. Gives whether it may be the header. */
  boolean takeAsHeader(Line line);

  /** What cuts this line into cells, if it is a row. */
  Optional<Delimiter> asRow(Line line);

  /** The names for the table that begins with a row; empty if the lines above have none. */
  Optional<Heading> heading(List<Line> above, Line row, Delimiter delimiter);

  /** Whether cells that hold no data, within a table with these names, head another table. */
  boolean isLaterHeader(List<String> cells, Header known);

  /** Why lines are being passed over. */
  String waitingFor();
}
