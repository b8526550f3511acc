package concord.signal.table;

import concord.api.Quantity;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Units as people write them, and how each becomes the unit of a quantity. */
public final class Units {
  private static final double MMHG_PER_KPA = 760 / 101.325;
  private static final Pattern IN_A_NAME =
      Pattern.compile("(?i)(?<![a-z])(kpa|hpa|mbar|mm ?hg|torr|percent|pct)(?![a-z])");

  private static final Pattern NUMBER = Pattern.compile("\\s*[-+]?[.,]?\\d(?!/min)");

  private static final Pattern MEASURE = Pattern.compile("[-+]?[.,]?\\d[\\d.,]*+ ?(.*)");

  private record Spelling(String ucum, DoubleUnaryOperator conversion) {}

  private static final Map<String, Spelling> SPELLINGS = new HashMap<>();

  static {
    spell("%", value -> value, "%", "%rh", "rh", "percent", "pct");
    spell("%", value -> value, "vol%", "%vol", "%v/v", "%o2", "%co2");
    spell("%", value -> value * 100, "fraction");
    spell("/min", value -> value, "/min", "1/min", "bpm", "beats/min", "min-1");
    spell("mm[Hg]", value -> value, "mm[hg]", "mmhg", "torr");
    spell("mm[Hg]", value -> value * MMHG_PER_KPA, "kpa");
    spell("mm[Hg]", value -> value * MMHG_PER_KPA / 10, "hpa", "mbar");
    spell("mm[Hg]", value -> value * 760, "atm");
    spell("Cel", value -> value, "cel", "c", "°c", "degc");
    spell("Cel", value -> (value - 32) / 1.8, "f", "°f", "degf");
    spell("Cel", value -> value - 273.15, "k");
    spell("mA", value -> value, "ma");
    spell("us", value -> value / 1000, "ns");
    spell("us", value -> value, "us", "µs", "μs");
    spell("ms", value -> value, "ms");
    spell("ms", value -> value * 1000, "s");
    spell("[pH]", value -> value, "[ph]", "ph");
    spell("1", value -> value, "1");
    // Known so that they are not taken for the unit of something else.
    for (String ucum : List.of("mmol/L", "umol/L", "mg/dL", "mg/L", "g/dL", "g/L")) {
      spell(ucum, value -> value, ucum.toLowerCase(Locale.ROOT));
    }
    spell("umol/L", value -> value, "µmol/l", "μmol/l");
    spell("[ppm]", value -> value, "[ppm]", "ppm");
  }

  private Units() {}

  private static void spell(String ucum, DoubleUnaryOperator conversion, String... spellings) {
    for (String spelling : spellings) {
      SPELLINGS.put(spelling, new Spelling(ucum, conversion));
    }
  }

  /**
   * Empty if the unit is not known or measures something else. No unit means the quantity's own.
   */
  public static Optional<DoubleUnaryOperator> conversion(String written, Quantity quantity) {
    if (written.isEmpty() || quantity.unit().isEmpty()) {
      return Optional.of(value -> value);
    }
    return find(written)
        .filter(spelling -> spelling.ucum().equals(quantity.unit()))
        .map(Spelling::conversion);
  }

  /**
   * The unit that a column's name states, as it is written. Brackets hold other things too, as in
   * "SpO2 (left)".
   */
  public static String inHeader(Header header, int index) {
    String inBrackets = header.unit(index);
    if ((inBrackets.length() > 1 || inBrackets.equals("%")) && find(inBrackets).isPresent()) {
      return inBrackets;
    }
    Matcher word = IN_A_NAME.matcher(header.names().get(index));
    return word.find() ? word.group() : "";
  }

  /**
   * The same for a column of a known quantity, where what could be anything counts if it fits, as
   * in "skin (F)" or "tau_ns".
   */
  static String inHeader(Header header, int index, Quantity quantity) {
    String stated = inHeader(header, index);
    String ending = header.names().get(index).replaceFirst("^.*_(?=..)", "");
    return !stated.isEmpty() || quantity.unit().isEmpty()
        ? stated
        : Stream.of(header.unit(index), ending)
            .filter(
                hint ->
                    ucum(hint).filter(quantity.unit()::equals).isPresent()
                        && !hint.equals(header.names().get(index)))
            .findFirst()
            .orElse("");
  }

  /** Whether the text is a number, bare or with a unit that is known. */
  static boolean isMeasure(String cell) {
    Matcher measure = MEASURE.matcher(cell);
    return measure.matches() && (measure.group(1).isEmpty() || find(measure.group(1)).isPresent());
  }

  /** The header with the units of the row beneath it, if that is a row of units. */
  static Optional<Header> joined(Header header, List<String> cells) {
    if (cells.stream().anyMatch(cell -> NUMBER.matcher(cell).lookingAt())) {
      return Optional.empty();
    }
    List<String> units =
        cells.stream().map(cell -> cell.strip().replaceFirst("^[(\\[](.*)[)\\]]$", "$1")).toList();
    if (cells.size() > header.names().size()
        || units.stream().allMatch(unit -> find(unit).isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        new Header(
            IntStream.range(0, header.names().size())
                .mapToObj(
                    at ->
                        header.names().get(at)
                            + (at < units.size()
                                    && find(units.get(at)).isPresent()
                                    && inHeader(header, at).isEmpty()
                                ? " (" + units.get(at) + ")"
                                : ""))
                .toList()));
  }

  /**
   * The UCUM unit to which a column would be converted, by what its name states; empty if it states
   * none.
   */
  public static String statedBy(Header header, int index) {
    return ucum(inHeader(header, index)).orElse("");
  }

  /** The UCUM unit to which a written one would be converted; empty if it is not known. */
  public static Optional<String> ucum(String written) {
    return find(written).map(Spelling::ucum);
  }

  private static Optional<Spelling> find(String written) {
    return Optional.ofNullable(SPELLINGS.get(written.replace(" ", "").toLowerCase(Locale.ROOT)));
  }
}
