package concord.signal.internal.table;

import concord.api.Decoder;
import concord.api.InputFile;
import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds the header of the first table in a file, and reads no further. */
public final class FirstTable implements RowHandler {
  /** A workbook can be read only when it is whole, and text shows its table long before this. */
  private static final long MAX_TEXT_BYTES = 2 << 20;

  private Optional<Header> found = Optional.empty();

  private FirstTable() {}

  /**
   * {@code decoder} makes what feeds a handler, such as a {@code TableReader} in a {@code
   * LineDecoder}.
   */
  public static Optional<Header> in(InputFile file, Function<RowHandler, Decoder> decoder)
      throws IOException {
    FirstTable table = new FirstTable();
    Decoder lines = decoder.apply(table);
    lines.beginFile();
    try (InputStream in = file.open()) {
      byte[] piece = in.readNBytes(1 << 16);
      long limit =
          piece.length > 1 && piece[0] == 'P' && piece[1] == 'K' ? Long.MAX_VALUE : MAX_TEXT_BYTES;
      for (long read = 0; piece.length > 0 && read < limit; piece = in.readNBytes(1 << 16)) {
        lines.accept(piece);
        read += piece.length;
      }
      lines.finish();
    } catch (Found stop) {
      // The rest of the file is of no interest.
    }
    return table.found;
  }

  /** The same among the lines of a preview. Lines that are no readable table have none. */
  public static Optional<Header> among(List<Line> lines, Function<RowHandler, LineHandler> reader) {
    FirstTable table = new FirstTable();
    LineHandler handler = reader.apply(table);
    handler.preview(lines);
    for (Line line : lines) {
      try {
        handler.line(line);
      } catch (BadLineException aboveTheTable) {
        // The table may yet begin.
      } catch (Found | UnreadableInputException stop) {
        break;
      }
    }
    return table.found;
  }

  @Override
  public void header(Header header) {
    found = Optional.of(header);
    throw new Found();
  }

  @Override
  public void row(Row row) {}

  private static final class Found extends RuntimeException {
    Found() {
      super(null, null, false, false);
    }
  }
}
