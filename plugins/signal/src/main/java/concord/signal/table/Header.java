package concord.signal.table;

import static java.util.stream.Collectors.joining;

import concord.api.UnreadableInputException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table's columns: their names, and what else is stated about them. A table without a header has
 * blank names.
 */
public final class Header {
  private static final Pattern POSITION = Pattern.compile("#?([1-9][0-9]{0,4})");

  /** Alarm limits may follow, as some monitors send them. */
  private static final Pattern BRACKETS =
      Pattern.compile(
          "(?:\\(((?:[^()]|\\([^()]*\\))*+)\\)|\\[((?:[^\\[\\]]|\\[[^\\[\\]]*])*+)])(?:\\s*[\\d.,]+:[\\d.,]+$)?");

  private static final Pattern SPACING = Pattern.compile("[\\s_]+");
  private static final int MAX_NAME_LENGTH = 200;

  private final List<String> names;
  private final List<String> units;
  private final Preamble preamble;
  private final List<Row> examples;
  private final String description;
  private final Map<String, String> loosened = new HashMap<>();

  public Header(List<String> names) {
    this(List.copyOf(names), List.of(), Preamble.NONE, List.of(), "");
  }

  /** A unit from a row of units joins its name, in brackets. */
  Header(List<String> names, List<String> units, Preamble preamble) {
    this(
        IntStream.range(0, names.size())
            .mapToObj(at -> withUnit(names.get(at), Cells.at(units, at)))
            .toList(),
        units,
        preamble,
        List.of(),
        "");
  }

  private Header(
      List<String> names,
      List<String> units,
      Preamble preamble,
      List<Row> examples,
      String description) {
    this.names = names;
    this.units = units;
    this.preamble = preamble;
    this.examples = examples;
    this.description = description;
  }

  /** A line read as a header with each delimiter, likeliest first. */
  public static Stream<Header> readingsOf(String line) {
    return Stream.of(Delimiter.values()).map(delimiter -> new Header(delimiter.split(line)));
  }

  /** What names a column by its index from 0, whatever the columns are called. */
  public static String at(int index) {
    return "#" + (index + 1);
  }

  public List<String> names() {
    return names;
  }

  /** A column's name without anything in brackets. */
  public String plainName(int index) {
    return withoutBrackets(names.get(index));
  }

  /** For messages: the column's name in quotes, or else its position. */
  public String label(int index) {
    return names.get(index).isEmpty()
        ? "column " + (index + 1)
        : "'" + printable(names.get(index)) + "'";
  }

  /** What stands in the brackets with which a name ends, as in {@code PCO2 (kPa)}; often empty. */
  public String unit(int index) {
    List<String> bracketed = inBrackets(index);
    return bracketed.isEmpty() || !names.get(index).matches("(?s).*[)\\]][\\s\\d.,:]*")
        ? ""
        : bracketed.get(bracketed.size() - 1);
  }

  /**
   * The first rows of the table, from which a handler may learn how times and numbers are written.
   * They come again as rows. A file shows up to 2,000, and a port one.
   */
  public List<Row> examples() {
    return examples;
  }

  /** The values of a line {@code key=} above the table, as LabChart writes them. */
  public List<String> property(String key) {
    return preamble.property(key);
  }

  /** How the table is written, in words. */
  public String description() {
    return description;
  }

  /**
   * The index, from 0, of a column given by its position from 1 or by its name. An exact name is
   * preferred; failing that, letter case and spacing are ignored, and then all in brackets.
   *
   * @throws UnreadableInputException if that could mean several columns
   */
  public OptionalInt find(String column) {
    List<Integer> found = matches(column);
    if (found.size() > 1 && position(column).isPresent()) {
      throw new UnreadableInputException(
          "'%s' is both a position and the name of column %d. Write #%1$s for the one or #%2$d for the other"
              .formatted(column, found.get(1) + 1));
    } else if (found.size() > 1) {
      List<String> whole = found.stream().map(this::label).distinct().toList();
      throw new UnreadableInputException(
          "columns %s are all named '%s'%s. Give the position of the one you mean in place of its name"
              .formatted(
                  found.stream().map(index -> String.valueOf(index + 1)).collect(joining(" and ")),
                  column,
                  whole.size() == 1 ? "" : " (" + String.join(", ", whole) + ")"));
    }
    return found.isEmpty() ? OptionalInt.empty() : OptionalInt.of(found.get(0));
  }

  /** As {@link #find}, for a column that must be there. */
  public int index(String column) {
    return find(column).orElseThrow(() -> lacks(List.of(column)));
  }

  /** What a user would write for a column: its name if that is clear, and else its position. */
  public String reference(int index) {
    return Stream.of(
            plainName(index),
            unitBeneath(index).isEmpty() ? names.get(index) : "",
            String.valueOf(index + 1))
        .filter(
            column ->
                !column.isEmpty()
                    && !column.contains("\"")
                    && matches(column).equals(List.of(index)))
        .findFirst()
        .orElse(at(index));
  }

  Header withExamples(List<Row> rows, String inWords) {
    return new Header(names, units, preamble, rows, inWords);
  }

  boolean statesTheSameAs(Header other) {
    return names.equals(other.names)
        && units.equals(other.units)
        && preamble.equals(other.preamble);
  }

  /** From a row of units; often empty. */
  String unitBeneath(int index) {
    return Cells.at(units, index);
  }

  List<Preamble.UnitStatement> unitStatements() {
    return preamble.units();
  }

  List<String> inBrackets(int index) {
    return brackets(names.get(index))
        .results()
        .map(found -> Objects.toString(found.group(1), found.group(2)).strip())
        .toList();
  }

  boolean has(String column) {
    return !matches(column).isEmpty();
  }

  UnreadableInputException lacks(List<String> columns) {
    List<String> named = names.stream().filter(Cells::isName).toList();
    String shown =
        named.stream()
            .limit(24)
            .map(Header::printable)
            .collect(joining(", ", "", named.size() > 24 ? ", ..." : ""));
    return new UnreadableInputException(
        "there is no column "
            + columns.stream().collect(joining("' or '", "'", "'"))
            + (named.isEmpty()
                ? " among the " + names.size() + " columns"
                : ". The columns are: " + shown));
  }

  static OptionalInt position(String column) {
    Matcher position = POSITION.matcher(column);
    return position.matches()
        ? OptionalInt.of(Integer.parseInt(position.group(1)))
        : OptionalInt.empty();
  }

  List<Integer> matches(String column) {
    // A number past the last column can only be a name, such as the wavelength 660.
    int position = position(column).orElse(Integer.MAX_VALUE);
    if (position <= names.size()) {
      List<Integer> named =
          column.startsWith("#")
              ? List.of()
              : where(name -> name.startsWith(column) && withoutBrackets(name).equals(column));
      return Stream.concat(Stream.of(position - 1), named.stream()).distinct().toList();
    }
    List<Integer> found = where(column::equals);
    String loose = loose(column);
    if (found.isEmpty()) {
      found = where(name -> loose(name).equals(loose));
    }
    return found.isEmpty() ? where(name -> loose(withoutBrackets(name)).equals(loose)) : found;
  }

  private List<Integer> where(Predicate<String> test) {
    return IntStream.range(0, names.size())
        .filter(index -> test.test(names.get(index)))
        .boxed()
        .toList();
  }

  /** Remembered, since a curve's hundreds of columns are each held against all the others. */
  private String loose(String name) {
    return loosened.computeIfAbsent(
        name,
        first ->
            SPACING
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT));
  }

  private static String withUnit(String name, String unit) {
    return unit.isEmpty() || name.isEmpty() || name.contains("(" + unit + ")")
        ? name
        : name + " (" + unit + ")";
  }

  private static String withoutBrackets(String name) {
    return name.length() > MAX_NAME_LENGTH ? name : brackets(name).replaceAll("").strip();
  }

  private static Matcher brackets(String name) {
    return BRACKETS.matcher(name.length() > MAX_NAME_LENGTH ? "" : name);
  }

  private static String printable(String name) {
    String shortened = name.length() > 40 ? name.substring(0, 40) + "..." : name;
    return shortened.replaceAll("\\p{Cntrl}", "?");
  }
}
