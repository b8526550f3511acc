package concord.signal.table;

import static java.util.stream.Collectors.joining;

import concord.api.UnreadableInputException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of a table's columns. A table without a header has blank names. */
public final class Header {
  private static final Pattern POSITION = Pattern.compile("[1-9][0-9]{0,4}");
  private static final Pattern UNIT =
      Pattern.compile("[(\\[]([^()]*)[)\\]](?:\\s*[\\d.,]+:[\\d.,]+)?$");
  private static final Pattern SPACING = Pattern.compile("[\\s_]+");

  private final List<String> names;
  private final Map<String, String> loosened = new HashMap<>();

  public Header(List<String> names) {
    this.names = List.copyOf(names);
  }

  /** A line read as a header with each delimiter, likeliest first. */
  public static Stream<Header> readingsOf(String line) {
    return Layout.readingsOf(line).map(Layout::header);
  }

  public List<String> names() {
    return names;
  }

  /**
   * The unit that a name ends with, as in {@code PCO2 (kPa)}; empty if there is none. Alarm limits
   * may follow it, as some monitors send them.
   */
  public String unit(int index) {
    Matcher unit = UNIT.matcher(names.get(index));
    return unit.find() ? unit.group(1).strip() : "";
  }

  /**
   * The index, from 0, of a column given by its position from 1 or by its name. An exact name is
   * preferred; failing that, letter case and spacing are ignored, and then a unit in brackets.
   *
   * @throws UnreadableInputException if several columns have that name
   */
  public OptionalInt find(String column) {
    List<Integer> found = matches(column);
    if (found.size() > 1) {
      throw new UnreadableInputException(
          "columns %s are all named '%s'. Give the position of the one you mean in place of its name"
              .formatted(
                  found.stream().map(index -> String.valueOf(index + 1)).collect(joining(" and ")),
                  column));
    }
    return found.isEmpty() ? OptionalInt.empty() : OptionalInt.of(found.get(0));
  }

  /** As {@link #find}, for a column that must be there. */
  public int index(String column) {
    return find(column).orElseThrow(() -> lacks(List.of(column)));
  }

  boolean has(String column) {
    return !matches(column).isEmpty();
  }

  UnreadableInputException lacks(List<String> columns) {
    List<String> named = names.stream().filter(name -> !name.isEmpty()).toList();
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

  static boolean isPosition(String column) {
    return POSITION.matcher(column).matches();
  }

  private List<Integer> matches(String column) {
    // A number past the last column can only be a name, such as the wavelength 660.
    if (isPosition(column) && Integer.parseInt(column) <= names.size()) {
      return List.of(Integer.parseInt(column) - 1);
    }
    List<Integer> found = where(column::equals);
    String loose = loose(column);
    if (found.isEmpty()) {
      found = where(name -> loose(name).equals(loose));
    }
    return found.isEmpty()
        ? where(name -> loose(UNIT.matcher(name).replaceFirst("")).equals(loose))
        : found;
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

  private static String printable(String name) {
    String shortened = name.length() > 40 ? name.substring(0, 40) + "..." : name;
    return shortened.replaceAll("\\p{Cntrl}", "?");
  }
}
