package concord.signal.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link LineDecoder} feeds. */
public interface LineHandler {

  /** Accepts the line and emits what it holds, or throws before emitting anything. */
  void line(Line line) throws BadLineException;

  /**
   * As {@link #line}, for one from which a terminal's time stamp has been taken off. If it is
   * rejected it is offered again whole, since some devices write such a time themselves. A handler
   * that counts its rejected lines should leave that out.
   */
  default void stampedLine(Line line) throws BadLineException {
    try {
      line(line);
    } catch (BadLineException withoutStamp) {
      line(new Line(line.number(), line.stamp() + line.text(), line.terminated()));
    }
  }

  /** The first lines of a file, before any is handled. A port gives no preview. */
  default void preview(List<Line> lines) {}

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

  /**
   * Whether it rejects every line that has lost its start, as a format that begins with a full date
   * does. If not, a first line that begins like a number is passed on only if it has the next one's
   * shape.
   */
  default boolean detectsLostStart() {
    return false;
  }

  /** See {@link concord.api.Decoder#interrupted}. */
  default void interrupted() {}

  /** See {@link concord.api.Decoder#finish}. */
  default void finish() {}
}
