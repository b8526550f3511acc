package concord.signal.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.signal.text.BadLineException;
import concord.signal.text.CountLines;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table among lines and hands on its rows.
 *
 * <p>The table's description is detected once: its preamble, header, delimiter or labels, and
 * decimal mark. Each row must then fit it, until a later header gives another. A line that starts
 * with {@code #} is a comment. Cells may be quoted, and may then span lines.
 */
public final class TableReader implements LineHandler {
  /** The comment by which a simulator marks its output. */
  public static final String SIMULATED = "# SIMULATED by Concord: not a measurement";

  private static final int MAX_LINES_IN_A_ROW = 20;

  private final TableDetector detector;
  private final Output output;
  private final RowHandler handler;
  private final List<Line> openRow = new ArrayList<>();
  private @Nullable TableDescription table;

  /**
   * False until a row has been accepted, since what looked like the header may have been a title.
   */
  private boolean inTable;

  private int widthOfLastRow;
  private CountLines.@Nullable Shape flowing;

  /**
   * Reads a table for a handler.
   *
   * @param wanted the columns that must be present, by name or by position from 1; none for any
   *     table
   * @param givenNames the name of every column, for a table that has no header; usually empty
   */
  public TableReader(
      List<String> wanted,
      List<String> givenNames,
      DecimalMark decimal,
      Output output,
      RowHandler handler) {
    this(wanted, givenNames, decimal, Optional.empty(), output, handler);
  }

  /** The same, where the user may have said what stands between the cells. */
  public TableReader(
      List<String> wanted,
      List<String> givenNames,
      DecimalMark decimal,
      Optional<String> separator,
      Output output,
      RowHandler handler) {
    this.detector =
        new TableDetector(
            new WantedColumns(List.copyOf(wanted), List.copyOf(givenNames)),
            decimal,
            separator.flatMap(Delimiter::named),
            warning -> output.event(new Event(Event.Kind.WARNING, warning, DeviceTime.NONE)));
    this.output = output;
    this.handler = handler;
  }

  @Override
  public void preview(List<Line> lines) {
    detector.preview(lines);
  }

  @Override
  public void stampedLine(Line line) throws BadLineException {
    line(line);
  }

  @Override
  public void line(Line line) throws BadLineException {
    CountLines counts =
        flowing == null || !line.stamp().isEmpty() ? null : CountLines.of(line, flowing);
    if (counts != null && counts.size() > 0) {
      counts(counts, 0);
      return;
    }
    flowing = null;
    TableDescription known = table;
    if (known != null && !openRow.isEmpty()) {
      continueRow(line, known);
    } else if (line.text().contains(SIMULATED)) {
      output.accepted(DeviceTime.NONE);
      output.event(new Event(Event.Kind.SIMULATED, "Concord's simulator", DeviceTime.NONE));
    } else if (line.text().stripLeading().startsWith("#")) {
      inTable &= !detector.comment(line, widthOfLastRow == 0);
      output.accepted(DeviceTime.NONE);
      note(line.text());
    } else {
      read(line);
    }
  }

  /** Right after a full row, a full line of whole numbers can be nothing but another. */
  @Override
  public CountLines.@Nullable Shape expected() {
    return flowing;
  }

  @Override
  public void counts(CountLines lines, int row) throws BadLineException {
    handler.row(requireNonNull(table).row(lines, row));
  }

  @Override
  public void interrupted() {
    closeOpenRows();
    handler.interrupted();
  }

  @Override
  public void finish() {
    closeOpenRows();
    detector.explainAbsence();
    handler.finish();
  }

  private void read(Line line) throws BadLineException {
    TableDescription known = table;
    if (known != null && inTable) {
      List<String> cells = known.dialect().cells(line);
      if (!detector.ends(known, line, cells)) {
        beginRow(line, cells, known);
        return;
      }
      inTable = false;
    }
    if (line.text().chars().allMatch(character -> ",;|\t\" ".indexOf(character) >= 0)) {
      return;
    }
    Optional<TableDescription> found = detector.next(line);
    if (found.isEmpty()) {
      output.accepted(DeviceTime.NONE);
      return;
    }
    if (!found.get().equals(known)) {
      table = found.get();
      handler.header(found.get().header());
    }
    beginRow(line, found.get().dialect().cells(line), found.get());
  }

  private void beginRow(Line line, List<String> cells, TableDescription known)
      throws BadLineException {
    if (known.dialect().endsInsideQuotes(line.text())) {
      openRow.add(line);
    } else {
      row(line, cells, known);
    }
  }

  private void continueRow(Line line, TableDescription known) throws BadLineException {
    openRow.add(line);
    String joined = openRow.stream().map(Line::text).collect(joining(" "));
    if (!known.dialect().endsInsideQuotes(joined)) {
      Line whole =
          new Line(openRow.get(0).number(), joined, line.terminated(), openRow.get(0).stamp());
      openRow.clear();
      row(whole, known.dialect().cells(whole), known);
    } else if (openRow.size() > MAX_LINES_IN_A_ROW) {
      giveUpOpenRow();
    }
  }

  private void closeOpenRows() {
    while (!openRow.isEmpty()) {
      giveUpOpenRow();
    }
  }

  /** A stray quote must cost its own line only, so the lines gathered after it are read again. */
  private void giveUpOpenRow() {
    List<Line> gathered = List.copyOf(openRow);
    openRow.clear();
    output.rejected(new Rejection("a quote is never closed", gathered.get(0).number()));
    for (Line next : gathered.subList(1, gathered.size())) {
      try {
        line(next);
      } catch (BadLineException bad) {
        output.rejected(bad.at(next));
      }
    }
  }

  private void row(Line line, List<String> all, TableDescription known) throws BadLineException {
    int width = known.header().names().size();
    List<String> cells = all.size() > width ? Cells.withoutComment(all) : all;
    int filled = Cells.filled(cells);
    if (filled == 0 && known.dialect() instanceof Labels) {
      throw new BadLineException("it has none of the table's labels");
    } else if (filled == 0) {
      if (!known.dialect().isBlank()) {
        handler.emptyRow();
      }
      return;
    }
    boolean cutShort = !line.terminated() && cells.size() < Math.min(width, widthOfLastRow);
    if (filled > width || cutShort || (known.dialect().isBlank() && cells.size() < width)) {
      if (widthOfLastRow > 0) {
        handler.misshapenRow();
      }
      throw new BadLineException(
          (filled > width ? "more" : "fewer") + " cells than the table has columns");
    }
    handler.row(known.row(line, cells));
    if (cells.size() < all.size()) {
      note(String.join(" ", all.subList(cells.size(), all.size())));
    }
    inTable = true;
    widthOfLastRow = cells.size();
    flowing =
        widthOfLastRow == width && line.text().indexOf('.') < 0
            ? known.dialect().shape(width)
            : null;
  }

  private void note(String comment) {
    output.event(new Event(Event.Kind.NOTE, comment.strip().substring(1).strip(), DeviceTime.NONE));
  }
}
