package concord.signal.table;

import concord.api.Quantity;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Units as people write them, and how each becomes the unit of a quantity. */
public final class Units {
  private static final double MMHG_PER_KPA = 760 / 101.325;
  private static final Pattern MEASURE = Pattern.compile("[-+]?\\d+(?:[.,]\\d+)? (.+)");

  /** As in {@code 0.001 mbar}, for a column of whole thousandths. */
  private static final Pattern SCALED = Pattern.compile("(0\\.0{0,8}1|1[eE]-\\d)(?: (.+))?");

  private static final Pattern HAS_SIGNS =
      Pattern.compile(
          "(?!L/R|R/L|N/A)(?=.{1,16}$)(.*[%‰°µμ^²³].*|\\p{L}{1,5}\\d?/\\p{L}{1,5}\\d?)");

  private record Spelling(String ucum, DoubleUnaryOperator conversion) {}

  private static final Map<String, Spelling> SPELLINGS = new HashMap<>();

  static {
    spell(
        "%", value -> value, "%", "%rh", "rh", "percent", "pct", "%spo2", "spo2%", "%sat", "%sao2");
    spell("%", value -> value, "vol%", "%vol", "%v/v", "%o2", "%co2");
    spell("%", value -> value * 100, "fraction");
    spell(
        "/min",
        value -> value,
        "/min",
        "1/min",
        "bpm",
        "beats/min",
        "min-1",
        "b/min",
        "beat/min",
        "pm",
        "beatsperminute");
    spell("mm[Hg]", value -> value, "mm[hg]", "mmhg", "torr");
    spell("mm[Hg]", value -> value * MMHG_PER_KPA, "kpa");
    spell("mm[Hg]", value -> value * MMHG_PER_KPA / 10, "hpa", "mbar");
    spell("mm[Hg]", value -> value * MMHG_PER_KPA / 1000, "pa", "pascal");
    spell("mm[Hg]", value -> value * 760, "atm");
    spell("Cel", value -> value, "cel", "c", "°c", "degc", "deg.c", "oc", "celsius", "degreesc");
    spell("Cel", value -> (value - 32) / 1.8, "f", "°f", "degf", "deg.f", "fahrenheit", "degreesf");
    spell("Cel", value -> value - 273.15, "k", "kelvin");
    spell("mA", value -> value, "ma");
    spell("us", value -> value / 1000, "ns");
    spell("us", value -> value, "us", "μs");
    spell("ms", value -> value, "ms");
    spell("ms", value -> value * 1000, "s", "sec", "second", "seconds");
    spell("[pH]", value -> value, "[ph]", "ph");
    spell("1", value -> value, "1");
    // Known so that they are not taken for a label, or for the unit of something else.
    for (String ucum :
        List.of(
            "mmol/L", "umol/L", "mg/dL", "mg/L", "g/dL", "g/L", "V", "mV", "uV", "min", "Hz", "deg",
            "bar")) {
      spell(ucum, value -> value, ucum.toLowerCase(Locale.ROOT));
    }
    spell("V", value -> value, "volt", "volts");
    spell("umol/L", value -> value, "μmol/l");
    spell("[ppm]", value -> value, "[ppm]", "ppm");
    spell("[psi]", value -> value, "psi");
    spell("[in_i'Hg]", value -> value, "inhg");
    spell("cm[H2O]", value -> value, "cmh2o");
  }

  private Units() {}

  private static void spell(String ucum, DoubleUnaryOperator conversion, String... spellings) {
    for (String spelling : spellings) {
      SPELLINGS.put(spelling, new Spelling(ucum, conversion));
    }
  }

  /**
   * Empty if the unit is not known or measures something else. No unit means the quantity's own. A
   * quantity without a unit takes any, and only a factor of 0.001 or less before it is applied.
   */
  public static Optional<DoubleUnaryOperator> conversion(String written, Quantity quantity) {
    Matcher scaled = SCALED.matcher(written);
    if (scaled.matches()) {
      // Dividing by a whole number gives 23.735, where multiplying gives 23.735000000000003.
      double divisor = Math.rint(1 / Double.parseDouble(scaled.group(1)));
      // In a name of the user's own, "(0.1 mg)" is more likely a dose.
      boolean isFactor = !quantity.unit().isEmpty() || divisor >= 1000;
      return conversion(Objects.toString(scaled.group(2), ""), quantity)
          .map(unit -> isFactor ? unit.compose(value -> value / divisor) : unit);
    }
    if (written.isEmpty() || quantity.unit().isEmpty()) {
      return Optional.of(value -> value);
    }
    return find(written)
        .filter(spelling -> spelling.ucum().equals(quantity.unit()))
        .map(Spelling::conversion);
  }

  /** The unit that is stated for a column, as it is written; see {@link ColumnUnit}. */
  public static String inHeader(Header header, int index) {
    return ColumnUnit.of(header, index, Quantity.named("value")).inHeading();
  }

  /** The UCUM unit to which a column would be converted; empty if it states none that is known. */
  public static String statedBy(Header header, int index) {
    return ucum(inHeader(header, index)).orElse("");
  }

  /** The UCUM unit to which a written one would be converted; empty if it is not known. */
  public static Optional<String> ucum(String written) {
    Matcher scaled = SCALED.matcher(written);
    return find(scaled.matches() ? Objects.toString(scaled.group(2), "1") : written)
        .map(Spelling::ucum);
  }

  /** Whether it is known, or has signs that only a unit has. */
  static boolean looksLikeUnit(String written) {
    return (ucum(written).isPresent() && !written.equals("1"))
        || SCALED.matcher(written).matches()
        || HAS_SIGNS.matcher(written).matches();
  }

  /** Whether the text is a number, a blank and a unit. */
  static boolean isMeasure(String cell) {
    Matcher measure = MEASURE.matcher(cell.strip());
    return measure.matches() && looksLikeUnit(measure.group(1));
  }

  private static Optional<Spelling> find(String written) {
    return Optional.ofNullable(
        SPELLINGS.get(
            Normalizer.normalize(written, Normalizer.Form.NFKC)
                .replace(" ", "")
                .toLowerCase(Locale.ROOT)));
  }
}
