package concord.signal.text;

import org.jspecify.annotations.Nullable;

/** What a {@link LineDecoder} feeds. */
public interface LineHandler {

  /** Accepts the line and emits what it holds, or throws before emitting anything. */
  void line(Line line) throws BadLineException;

  /** The shape of the lines that it would now rather have as numbers than as text, if any. */
  default CountLines.@Nullable Shape expected() {
    return null;
  }

  /**
   * As {@link #line}, for one of some lines of the expected shape. Such a line may come either way.
   */
  default void counts(CountLines lines, int row) throws BadLineException {
    line(lines.line(row));
  }

  /** See {@link concord.api.Decoder#interrupted}. */
  default void interrupted() {}

  /** See {@link concord.api.Decoder#finish}. */
  default void finish() {}
}
