package concord.signal.table;

import concord.signal.text.Line;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes for the header the line that has the wanted names, which also shows the delimiter. */
final class FinderByNames implements HeaderFinder {
  private static final Pattern WORD = Pattern.compile("[a-zA-Z]\\w+");

  private final WantedColumns wanted;
  private @Nullable Found header;
  private boolean underOtherHeader;

  private record Found(Line line, Delimiter delimiter, List<String> names) {}

  FinderByNames(WantedColumns wanted) {
    this.wanted = wanted;
  }

  @Override
  public boolean takeAsHeader(Line line) {
    Found known = header;
    Optional<Found> found =
        asHeader(line)
            // A remark that mentions the columns must not replace a true header.
            .filter(
                other ->
                    known == null || !line.text().startsWith("#") || !other.delimiter().isBlank());
    if (found.isPresent()) {
      header = found.get();
      underOtherHeader = false;
    } else if (known != null && isOtherHeader(known.delimiter().cells(line), known.names())) {
      underOtherHeader = true;
    }
    return found.isPresent();
  }

  @Override
  public Optional<Delimiter> asRow(Line line) {
    Found known = header;
    if (underOtherHeader || asHeader(line).isPresent()) {
      return Optional.empty();
    }
    List<String> cells = known == null ? List.of() : known.delimiter().cells(line);
    if (known != null && (cells.size() > 1 || known.names().size() == 1)) {
      return Optional.of(known.delimiter())
          .filter(delimiter -> !isOtherHeader(cells, known.names()));
    }
    int given = wanted.givenNames().size();
    return Stream.of(Delimiter.values())
        .filter(
            delimiter ->
                delimiter.split(line.text()).size() == given
                    && (given > 1 || delimiter == Delimiter.COMMA))
        .findFirst();
  }

  @Override
  public Optional<Heading> heading(List<Line> above, Line row, Delimiter delimiter) {
    Found known = header;
    return Optional.of(
        known != null && known.delimiter() == delimiter
            ? Heading.around(known.line(), above, delimiter)
            : new Heading(wanted.givenNames(), List.of())
                .after(delimiter.cells(row).size() - delimiter.split(row.text()).size()));
  }

  @Override
  public boolean isLaterHeader(List<String> cells, Header known) {
    return isHeader(cells) || (header != null && isOtherHeader(cells, header.names()));
  }

  @Override
  public String waitingFor() {
    if (underOtherHeader) {
      return "under a header without the columns " + wanted;
    }
    return wanted.givenNames().isEmpty()
        ? "before a header with the columns " + wanted
        : "not the " + wanted.givenNames().size() + " cells that 'columns' names";
  }

  private Optional<Found> asHeader(Line line) {
    return Stream.of(Delimiter.values())
        .map(delimiter -> new Found(line, delimiter, Heading.cells(line, delimiter)))
        .filter(found -> isHeader(found.names()))
        .findFirst();
  }

  private boolean isHeader(List<String> cells) {
    return cells.stream().anyMatch(Cells::isName)
        && (wanted.byName() || cells.stream().noneMatch(Cells::isData))
        && wanted.areIn(new Header(cells));
  }

  /**
   * Whether these cells head a table without the wanted columns, whose rows would pass for those of
   * the known one. One changed name may be noise on the line, unless it is quite another word, and
   * rows of another width show themselves.
   */
  private static boolean isOtherHeader(List<String> cells, List<String> names) {
    return cells.size() == names.size()
        && cells.stream().noneMatch(Cells::isData)
        && cells.stream().anyMatch(cell -> !cell.isEmpty() && names.contains(cell))
        && IntStream.range(0, cells.size())
                .map(at -> weightOfChange(names.get(at), cells.get(at)))
                .sum()
            > 1;
  }

  private static int weightOfChange(String name, String cell) {
    if (cell.isEmpty() || cell.equals(name)) {
      return 0;
    }
    boolean anotherWord =
        WORD.matcher(cell).matches()
            && !name.startsWith(cell.substring(0, 1))
            && !name.endsWith(cell.substring(cell.length() - 1));
    return anotherWord ? 2 : 1;
  }
}
