package concord.signal.table;

import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a table begins and how it is written. It takes the lines above a table one by one,
 * until one is a row, and does the same again at a later header. A file's first lines are seen in
 * advance, while a port must be judged by its first row.
 */
final class TableDetector {
  private static final int MAX_LINES_ABOVE = 50;

  /**
   * LabChart's header. It and the units stand among other properties, and leave the time unnamed.
   */
  private static final String TITLES = "ChannelTitle=";

  private final WantedColumns wanted;
  private final DecimalMark decimal;
  private final Consumer<String> warnings;
  private final HeaderFinder finder;
  private final LabelFinder labels;
  private final NearestHeader nearest;
  private final List<Line> above = new ArrayList<>();
  private List<Line> preview = List.of();
  private Preamble preamble = Preamble.NONE;
  private Heading heading = Heading.NONE;
  private boolean afterHeader;
  private @Nullable TableDescription latest;

  TableDetector(
      WantedColumns wanted,
      DecimalMark decimal,
      Optional<Delimiter> separator,
      Consumer<String> warnings) {
    this.wanted = wanted;
    this.decimal = decimal;
    this.warnings = warnings;
    this.finder =
        wanted.byName() || !wanted.givenNames().isEmpty()
            ? new FinderByNames(wanted)
            : new FinderByShape(wanted, decimal, separator);
    this.labels = new LabelFinder(wanted);
    this.nearest = new NearestHeader(wanted);
  }

  void preview(List<Line> lines) {
    preview = lines.stream().filter(line -> !line.text().stripLeading().startsWith("#")).toList();
    finder.preview(preview);
    labels.preview(preview);
  }

  /** Gives whether the comment states something about the rows below it. */
  boolean comment(Line line, boolean beforeRows) {
    Preamble before = preamble;
    preamble = preamble.with(line.text().replaceFirst("^\\s*#+", ""));
    if (beforeRows) {
      afterHeader |= finder.takeAsHeader(line);
      remember(line);
    }
    return !preamble.equals(before);
  }

  /**
   * The table of which this line is a row; empty for a header or another line about the table.
   *
   * @throws BadLineException if it is neither
   */
  Optional<TableDescription> next(Line line) throws BadLineException {
    Optional<Labels> labelled = labels.asRow(line);
    if (labelled.isPresent()) {
      return Optional.of(
          describe(labelled.get(), new Heading(labelled.get().names(), List.of()), line));
    }
    boolean isAbout = isAboutTable(line.text()) || (afterHeader && isUnitsRow(line));
    Optional<Delimiter> delimiter = isAbout ? Optional.empty() : finder.asRow(line);
    if (delimiter.isPresent()) {
      return Optional.of(describe(delimiter.get(), headingFor(line, delimiter.get()), line));
    }
    preamble = preamble.with(line.text());
    afterHeader = false;
    if (!Preamble.isProperty(line.text()) || line.text().startsWith(TITLES)) {
      afterHeader = finder.takeAsHeader(line) && !isAbout;
      remember(line);
    }
    nearest.consider(line.text());
    if (isAbout || afterHeader || isTitle(line)) {
      return Optional.empty();
    }
    throw new BadLineException(finder.waitingFor());
  }

  /** Whether a line within a table is no row, but begins another description. */
  boolean ends(TableDescription table, Line line, List<String> cells) {
    if (table.dialect() instanceof Labels || Cells.filled(cells) == 0) {
      return false;
    }
    // Names may be numbers, as wavelengths are.
    return Preamble.isProperty(line.text())
        || (!heading.names().isEmpty()
            && heading.names().containsAll(cells)
            && cells.stream().anyMatch(Cells::isName))
        || (!table.holdsData(cells)
            && (finder.isLaterHeader(cells, table.header()) || isAboutTable(line.text())));
  }

  /** Fails if lines were seen but no table began. */
  void explainAbsence() {
    if (latest == null && wanted.givenNames().isEmpty()) {
      nearest.explain();
    }
  }

  private void remember(Line line) {
    above.add(line);
    if (above.size() > MAX_LINES_ABOVE) {
      above.remove(0);
    }
  }

  private static boolean isAboutTable(String text) {
    return Preamble.isProperty(text)
        || (Preamble.statementIn(text).isPresent() && !Cells.isData(text));
  }

  private static boolean isUnitsRow(Line line) {
    return Heading.unitsIn(RowShape.delimiterOf(line, 1, Optional.empty()).split(line.text()))
        .isPresent();
  }

  /** A file's preamble is no loss, but data above its header is, and so is noise on a port. */
  private boolean isTitle(Line line) {
    List<String> cells = RowShape.delimiterOf(line, 1, Optional.empty()).split(line.text());
    boolean mayBeRow =
        cells.get(0).matches("[-+]?\\d.*")
            || (cells.stream().filter(Cells::isData).count() > 1
                && !line.text().matches("[^,;\\t]*"));
    return !preview.isEmpty() && latest == null && wanted.givenNames().isEmpty() && !mayBeRow;
  }

  private Heading headingFor(Line row, Delimiter delimiter) {
    if (above.isEmpty() && latest != null && latest.dialect() == delimiter) {
      return heading;
    }
    Heading found =
        finder
            .heading(above, row, delimiter)
            .orElse(latest != null && latest.dialect() == delimiter ? heading : Heading.NONE);
    List<String> names = found.names();
    if (!names.isEmpty() && names.get(0).equals(TITLES)) {
      int width = Cells.filled(Cells.withoutComment(delimiter.cells(row)));
      return new Heading(names.subList(1, names.size()), preamble.property("UnitName"))
          .after(Math.max(0, width - names.size() + 1));
    }
    boolean isRepeat =
        heading.names().equals(names)
            ? found.units().isEmpty()
            : heading.names().equals(found.after(1).names());
    if (isRepeat) {
      return heading;
    }
    if (found.lacksFirstName(
        rowsFrom(row, delimiter).stream().limit(20).map(delimiter::cells).toList())) {
      warnings.accept(
          "the rows have one cell more than the header has names, and begin with a rising number. That first column is taken to be the one without a name");
      return found.after(1);
    }
    return found;
  }

  /**
   * The same description as before if nothing has changed, so that a repeated header is no break.
   */
  private TableDescription describe(Dialect dialect, Heading found, Line row) {
    above.clear();
    afterHeader = false;
    heading = found;
    List<String> names =
        found.names().isEmpty() ? Collections.nCopies(widthFrom(row, dialect), "") : found.names();
    Header header = new Header(names, found.units(), preamble);
    TableDescription known = latest;
    if (known == null
        || !known.dialect().equals(dialect)
        || !known.header().statesTheSameAs(header)) {
      known = new TableDescription(dialect, header, rowsFrom(row, dialect), wanted, decimal);
      latest = known;
    }
    return known;
  }

  /** That of most rows, since the first may have been cut short. */
  private int widthFrom(Line row, Dialect dialect) {
    int[] widths =
        rowsFrom(row, dialect).stream()
            .limit(21)
            .mapToInt(line -> Cells.withoutComment(dialect.cells(line)).size())
            .sorted()
            .toArray();
    return Math.max(widths[widths.length / 2], wanted.leastWidth());
  }

  /** This row, and those after it in the preview up to another header. */
  private List<Line> rowsFrom(Line row, Dialect dialect) {
    return Stream.concat(
            Stream.of(row),
            preview.stream()
                .dropWhile(line -> line.number() <= row.number())
                .takeWhile(
                    line -> !Preamble.isProperty(line.text()) && !looksLikeHeader(line, dialect)))
        .toList();
  }

  private static boolean looksLikeHeader(Line line, Dialect dialect) {
    if (Cells.isData(line.text())) {
      return false;
    }
    List<String> cells = dialect.cells(line);
    return cells.size() > 1
        && cells.stream().allMatch(cell -> Cells.isName(cell) && !Numbers.isNoValue(cell));
  }
}
