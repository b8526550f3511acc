package concord.signal.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.api.UnreadableInputException;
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
 * <p>The header is the line that holds the wanted columns, and it shows the delimiter: tab,
 * semicolon, bar, comma or blanks. Titles before it are rejected, repeats of it are accepted, and a
 * line that starts with {@code #} is a comment. Cells may be quoted, and may then span lines.
 */
public final class TableReader implements LineHandler {
  /** The comment by which a simulator marks its output. */
  public static final String SIMULATED = "# SIMULATED by Concord: not a measurement";

  private static final int MAX_COLUMNS = 20_000;
  private static final int MAX_LINES_IN_A_ROW = 20;

  private final LayoutFinder finder;
  private final Numbers numbers;
  private final Output output;
  private final RowHandler handler;
  private final List<Line> openRow = new ArrayList<>();
  private @Nullable Layout layout;
  private boolean announced;
  private boolean afterHeader;
  private boolean inOtherTable;
  private @Nullable String headerLine;
  private int widthOfLastRow;
  private CountLines.@Nullable Shape flowing;

  /**
   * Reads a table for a handler.
   *
   * @param wanted the columns that must be present, by name or by position from 1
   * @param givenNames the name of every column, for a table that has no header; usually empty
   */
  public TableReader(
      List<String> wanted,
      List<String> givenNames,
      DecimalMark decimal,
      Output output,
      RowHandler handler) {
    this.finder = new LayoutFinder(wanted, givenNames);
    this.numbers = new Numbers(decimal);
    this.output = output;
    this.handler = handler;
  }

  @Override
  public void line(Line line) throws BadLineException {
    CountLines counts = flowing == null ? null : CountLines.of(line, flowing);
    if (counts != null && counts.size() > 0) {
      counts(counts, 0);
      return;
    }
    flowing = null;
    Layout known = layout;
    boolean mayContinue =
        !openRow.isEmpty() || (known != null && known.delimiter().endsInsideQuotes(line.text()));
    if (known == null || !mayContinue) {
      read(line);
      return;
    }
    openRow.add(line);
    String joined = openRow.stream().map(Line::text).collect(joining(" "));
    if (!known.delimiter().endsInsideQuotes(joined)) {
      Line first = openRow.get(0);
      openRow.clear();
      read(new Line(first.number(), joined, line.terminated()));
    } else if (openRow.size() > MAX_LINES_IN_A_ROW) {
      giveUpOpenRow();
    }
  }

  /** Right after a full row, a full line of whole numbers can be nothing but another. */
  @Override
  public CountLines.@Nullable Shape expected() {
    return flowing;
  }

  @Override
  public void counts(CountLines lines, int row) throws BadLineException {
    handler.row(new Row(lines, row, requireNonNull(layout).delimiter(), numbers));
  }

  @Override
  public void interrupted() {
    closeOpenRows();
    handler.interrupted();
  }

  @Override
  public void finish() {
    closeOpenRows();
    handler.finish();
    if (layout == null) {
      finder.explainAbsence();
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

  private void read(Line line) throws BadLineException {
    String text = line.text();
    if (text.contains(SIMULATED)) {
      output.accepted(DeviceTime.NONE);
      output.event(new Event(Event.Kind.SIMULATED, "Concord's simulator", DeviceTime.NONE));
      return;
    }
    if (text.stripLeading().startsWith("#")) {
      comment(text.stripLeading().substring(1).strip());
      return;
    }
    if (text.equals(headerLine)) {
      afterHeader = true;
      inOtherTable = false;
      output.accepted(DeviceTime.NONE);
      return;
    }
    Layout known = layout;
    Optional<Header> withUnits =
        known != null && afterHeader ? unitsRow(text, known) : Optional.empty();
    afterHeader = false;
    if (known != null && withUnits.isPresent()) {
      adopt(new Layout(known.delimiter(), withUnits.get()));
      output.accepted(DeviceTime.NONE);
    } else if (known != null && widthOfLastRow > 0) {
      List<String> cells = known.delimiter().split(text);
      Layout asHeader = hasLetters(text) ? new Layout(known.delimiter(), new Header(cells)) : null;
      if (asHeader != null && finder.isHeader(asHeader) && !isFooter(asHeader, known)) {
        header(asHeader, text);
      } else {
        inOtherTable |= asHeader != null && finder.isOtherHeader(cells, known);
        row(line, cells, known);
      }
    } else {
      beforeFirstRow(line);
    }
  }

  /** Until a row has been accepted, what looked like the header may have been a title. */
  private void beforeFirstRow(Line line) throws BadLineException {
    String text = line.text();
    if (text.chars().allMatch(character -> ",;|\t\" ".indexOf(character) >= 0)) {
      return;
    }
    Optional<Layout> header = hasLetters(text) ? finder.asHeader(text) : Optional.empty();
    if (header.isPresent()) {
      header(header.get(), text);
      return;
    }
    Layout known = layout;
    if (known == null || known.delimiter().split(text).size() == 1) {
      known = finder.asFirstRow(text).orElse(known);
    }
    if (known == null) {
      finder.passOver(text);
      throw new BadLineException(finder.waitingFor());
    }
    adopt(known);
    row(line, known.delimiter().split(text), known);
  }

  private void comment(String text) {
    // NumPy and many loggers write the header as a comment.
    Optional<Layout> header = widthOfLastRow == 0 ? finder.asHeader(text) : Optional.empty();
    if (header.isPresent() && (layout == null || !header.get().delimiter().isBlank())) {
      adopt(header.get());
    }
    output.accepted(DeviceTime.NONE);
    output.event(new Event(Event.Kind.NOTE, text, DeviceTime.NONE));
  }

  /** Between blanks, a column with no unit leaves no cell, so the others could not be placed. */
  private static Optional<Header> unitsRow(String text, Layout known) {
    List<String> cells = known.delimiter().split(text);
    return known.delimiter().isBlank() && cells.size() != known.cells().size()
        ? Optional.empty()
        : Units.joined(known.header(), cells);
  }

  private void header(Layout found, String text) {
    afterHeader = true;
    inOtherTable = false;
    adopt(found);
    headerLine = text;
    output.accepted(DeviceTime.NONE);
  }

  private void adopt(Layout found) {
    if (found.cells().size() > MAX_COLUMNS) {
      throw new UnreadableInputException("the table has more than 20,000 columns");
    }
    if (layout == null || !layout.sameAs(found)) {
      layout = found;
      announced = false;
      headerLine = null;
    }
  }

  private void row(Line line, List<String> cells, Layout known) throws BadLineException {
    int filled = cells.size();
    while (filled > 0 && cells.get(filled - 1).isEmpty()) {
      filled--;
    }
    if (filled == 0) {
      if (widthOfLastRow > 0 && !inOtherTable && !known.delimiter().isBlank()) {
        handler.emptyRow();
      }
      return;
    }
    if (inOtherTable) {
      throw new BadLineException(finder.underOtherHeader());
    }
    int width = known.cells().size();
    boolean cutShort = !line.terminated() && cells.size() < Math.min(width, widthOfLastRow);
    if (filled > width || cutShort || (known.delimiter().isBlank() && cells.size() < width)) {
      if (widthOfLastRow > 0) {
        handler.misshapenRow();
      }
      throw new BadLineException(
          (filled > width ? "more" : "fewer") + " cells than the table has columns");
    }
    if (!announced) {
      handler.header(known.header());
      announced = true;
    }
    handler.row(new Row(line, cells, known.delimiter(), numbers));
    widthOfLastRow = cells.size();
    flowing =
        widthOfLastRow == width && line.text().indexOf('.') < 0
            ? known.delimiter().shape(width)
            : null;
  }

  /** Where columns go by position, any line of words has them all; only a true repeat counts. */
  private boolean isFooter(Layout candidate, Layout known) {
    return !finder.byName() && !candidate.sameAs(known);
  }

  private static boolean hasLetters(String text) {
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next > '9' && next != 'e' && next != 'E' && Character.isLetter(next)) {
        return true;
      }
    }
    return false;
  }
}
