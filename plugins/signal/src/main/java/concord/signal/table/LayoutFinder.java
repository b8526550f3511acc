package concord.signal.table;

import concord.api.SettingException;
import concord.api.UnreadableInputException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises where a table begins, by the columns that are wanted from it. */
final class LayoutFinder {
  private static final Pattern DATA = Pattern.compile("(?!\\d(st|nd|rd|th)\\b)[-+−]?[.,]?\\d.*");
  private static final Pattern WORD = Pattern.compile("[a-zA-Z]\\w+");
  private static final int LINES_TO_SEARCH_FOR_A_HINT = 200;

  private final List<String> wanted;
  private final List<String> givenNames;
  private final boolean byName;
  private @Nullable Layout nearestMiss;
  private int linesSeen;

  LayoutFinder(List<String> wanted, List<String> givenNames) {
    this.wanted = List.copyOf(wanted);
    this.givenNames = List.copyOf(givenNames);
    this.byName = !wanted.stream().allMatch(LayoutFinder::isSmallPosition);
    if (!givenNames.isEmpty()) {
      Header given = new Header(givenNames);
      for (String column : wanted) {
        if (!given.has(column)) {
          throw new SettingException("columns", "'columns' must include '" + column + "'");
        }
      }
    }
  }

  /** Whether any wanted column goes by its name. */
  boolean byName() {
    return byName;
  }

  /** The layout that this line announces, if it is a header with every wanted column. */
  Optional<Layout> asHeader(String line) {
    // By position, a row such as "1,5 kPa,4 kPa" would pass for names if it were cut at its blanks.
    return Layout.readingsOf(line)
        .takeWhile(reading -> byName || !isMeasures(reading))
        .filter(this::isHeader)
        .findFirst();
  }

  /** Whether the cells are names, and include the wanted ones. */
  boolean isHeader(Layout layout) {
    return layout.hasAll(wanted) && (byName ? !isAllData(layout) : !holdsData(layout));
  }

  /**
   * Whether these cells head another table, whose rows would pass for those of a known one. One
   * changed name may be noise on the line, unless it is quite another word, and rows of another
   * width show themselves.
   */
  boolean isOtherHeader(List<String> cells, Layout known) {
    List<String> names = known.cells();
    return byName
        && cells.size() == names.size()
        && cells.stream().noneMatch(cell -> DATA.matcher(cell).matches())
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

  /** Why rows under such a header are passed over. */
  String underOtherHeader() {
    return "under a header without the columns " + String.join(", ", wanted);
  }

  /** The layout of a table that has no header and begins with this line. */
  Optional<Layout> asFirstRow(String line) {
    if (!givenNames.isEmpty()) {
      return Layout.readingsOf(line)
          .filter(reading -> reading.cells().size() == givenNames.size())
          .filter(reading -> givenNames.size() > 1 || reading.delimiter() == Delimiter.COMMA)
          .findFirst()
          .map(reading -> new Layout(reading.delimiter(), new Header(givenNames)));
    }
    if (byName) {
      return Optional.empty();
    }
    return Layout.readingsOf(line)
        .filter(reading -> reading.hasAll(wanted) && holdsData(reading))
        .findFirst()
        .map(
            reading ->
                new Layout(
                    reading.delimiter(),
                    new Header(Collections.nCopies(reading.cells().size(), ""))));
  }

  /** Notes a line that was neither, in case it helps to explain a table that never begins. */
  void passOver(String line) {
    if (linesSeen++ < LINES_TO_SEARCH_FOR_A_HINT) {
      Layout.readingsOf(line)
          .filter(reading -> nearestMiss == null || score(reading) > score(nearestMiss))
          .forEach(reading -> nearestMiss = reading);
    }
  }

  /** Why lines are being passed over. */
  String waitingFor() {
    return givenNames.isEmpty()
        ? "before a header with the columns " + String.join(", ", wanted)
        : "not the " + givenNames.size() + " cells that 'columns' names";
  }

  /** Fails if lines were seen but no table began. */
  void explainAbsence() {
    Layout miss = nearestMiss;
    if (miss == null || !givenNames.isEmpty()) {
      return;
    }
    List<String> absent = wanted.stream().filter(column -> !miss.header().has(column)).toList();
    if (byName && isAllData(miss)) {
      throw new UnreadableInputException(
          "there is no header line, so '%s' cannot be found. Give columns by position, counted from 1"
              .formatted(String.join("', '", absent)));
    }
    if (!absent.isEmpty()) {
      throw miss.header().lacks(absent);
    }
  }

  private long score(Layout reading) {
    long found =
        wanted.stream()
            .filter(column -> !Header.isPosition(column) && reading.header().has(column))
            .count();
    boolean clearlyDelimited = !reading.delimiter().isBlank() && reading.cells().size() > 1;
    long names =
        reading.cells().stream()
            .filter(cell -> !cell.isEmpty() && !DATA.matcher(cell).matches())
            .count();
    return (clearlyDelimited ? 1_000_000_000L : 0) + found * 1_000_000 + names;
  }

  private boolean isMeasures(Layout reading) {
    return reading.hasAll(wanted) && wantedCells(reading).allMatch(Units::isMeasure);
  }

  private Stream<String> wantedCells(Layout reading) {
    return wanted.stream().map(column -> reading.cells().get(reading.header().index(column)));
  }

  private boolean holdsData(Layout reading) {
    return wantedCells(reading).anyMatch(DATA.asMatchPredicate());
  }

  private static boolean isAllData(Layout reading) {
    return reading.cells().stream()
        .allMatch(cell -> cell.isEmpty() || DATA.matcher(cell).matches());
  }

  /** Larger numbers are taken for names, as wavelengths are. */
  private static boolean isSmallPosition(String column) {
    return Header.isPosition(column) && Integer.parseInt(column) < 400;
  }
}
