package concord.signal.table;

import concord.signal.text.BadLineException;

/** What a {@link TableReader} feeds. */
public interface RowHandler {

  /** Called before the first row, and again if a later header differs. */
  void header(Header header);

  /** Accepts the row and emits what it holds, or throws before emitting anything. */
  void row(Row row) throws BadLineException;

  /** A row of delimiters alone, which takes its turn in a table that has no times. */
  default void emptyRow() {}

  /** A row with too many or too few cells, which is about to be rejected. */
  default void misshapenRow() {}

  /** See {@link concord.api.Decoder#interrupted}. */
  default void interrupted() {}

  /** See {@link concord.api.Decoder#finish}. */
  default void finish() {}
}
