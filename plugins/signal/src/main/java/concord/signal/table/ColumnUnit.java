package concord.signal.table;

import static java.util.stream.Collectors.toSet;

import concord.api.Quantity;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a column's unit is stated. The nearest statement counts: a cell's own, a column of units
 * beside it, its name, a row of units, and last a sentence above the table.
 *
 * @param inHeading that of the last three, as it is written; empty if they state none
 * @param unitColumn the column that has each row's unit
 */
public record ColumnUnit(String inHeading, OptionalInt unitColumn) {
  private static final Pattern IN_A_NAME =
      Pattern.compile(
          "(?i)(?<![a-z])(kpa|hpa|mbar|mm ?hg|torr|percent|pct|psi[ag]?|[cm]m ?h2o|air[ _.]?sat\\w*|% ?a(?:ir)?\\.? ?s(?:at)?\\.?|[umn]mol/l|mg/l)(?![a-z])");

  /**
   * What else stands in brackets: a place, a side, a maker, a channel's number or several words.
   */
  private static final Pattern LABEL =
      Pattern.compile(
          "[A-Z][a-z]{3,}.*|[A-Z]{3,}\\d*|.|.* .*|.*\\d.*|(?i:left|right|arm|forearm|finger|ear|earlobe|chest|forehead|wrist|skin|"
              + "ref|reference|test|raw|tc|art|arterial|venous|blood|set|mean|avg|median|corr|corrected|new|old|proto|sensor|device|measured|calc|calculated)");

  /** But for volts, a letter alone is as likely a label. */
  private static final Pattern ONE_LETTER = Pattern.compile("[A-UW-Za-z]");

  /**
   * It may say that the numbers are ten times the values, or a tenth of them, and so is not
   * understood.
   */
  private static final Pattern SCALE =
      Pattern.compile("(?<![A-Za-z])[x×*] ?10+(?!\\d)|(?<!\\d)10+ ?[x×](?![A-Za-z])");

  private static final Pattern AMBIENT =
      Pattern.compile(".*\\b(air|baro\\w*|ambient|atmospheric|horizontal|time|x)\\b.*");

  /** A statement that names one of these is about that alone. */
  private static final Map<String, Set<Quantity>> SUBJECTS =
      Map.of(
          ".*(co2|carbon).*", Set.of(Quantity.PTCCO2, Quantity.PCO2),
          ".*(oxygen|\\b(tc|p|tcp|ptc)?o2).*", Set.of(Quantity.PTCO2, Quantity.PO2),
          ".*temp.*", Set.of(Quantity.TEMPERATURE));

  /** What could be anything counts only if it fits the quantity, as in "skin (F)" or "tau_ns". */
  public static ColumnUnit of(Header header, int index, Quantity quantity) {
    String inHeading =
        Stream.<Supplier<Optional<String>>>of(
                () -> inName(header, index),
                () -> Optional.of(header.unitBeneath(index)).filter(unit -> !unit.isEmpty()),
                () -> hinted(header, index, quantity),
                () -> inPreamble(header, index, quantity))
            .flatMap(source -> source.get().stream())
            .findFirst()
            .orElse("");
    return new ColumnUnit(inHeading, unitColumn(header, index, quantity, inHeading));
  }

  /** The unit of one row's value, as it is written; empty if none is stated. */
  public String in(Row row) {
    String beside = unitColumn.isPresent() ? row.text(unitColumn.getAsInt()) : "";
    return Numbers.isNoValue(beside) ? inHeading : beside;
  }

  /** That of the first rows of a table. */
  public String atFirst(Header header) {
    return header.examples().stream()
        .map(this::in)
        .filter(unit -> !unit.isEmpty())
        .findFirst()
        .orElse(inHeading);
  }

  private static Optional<String> inName(Header header, int index) {
    Matcher word = IN_A_NAME.matcher(header.names().get(index));
    Matcher scale = SCALE.matcher(header.names().get(index));
    if (scale.find()) {
      return Optional.of(scale.group());
    }
    return header.inBrackets(index).stream()
        .filter(text -> !ONE_LETTER.matcher(text).matches() && Units.looksLikeUnit(text))
        .findFirst()
        .or(() -> word.find() ? Optional.of(word.group()) : Optional.empty());
  }

  private static Optional<String> hinted(Header header, int index, Quantity quantity) {
    String name = header.names().get(index);
    Stream<String> endings =
        Stream.of(
            header.unit(index),
            name.replaceFirst("^.*(_(?=..|F)|[ /](?=..))", ""),
            name.endsWith("%") ? "%" : "");
    return endings
        .filter(
            hint ->
                !hint.equals(name) && Units.ucum(hint).filter(quantity.unit()::equals).isPresent())
        .findFirst()
        .or(
            () ->
                header.inBrackets(index).stream()
                    .filter(text -> isUnknownUnit(text, quantity))
                    .findFirst())
        .or(
            () ->
                Optional.of("%").filter(percent -> isPressure(quantity) && name.contains(percent)));
  }

  private static Optional<String> inPreamble(Header header, int index, Quantity quantity) {
    String name = header.plainName(index).toLowerCase(Locale.ROOT);
    List<Preamble.UnitStatement> all = header.unitStatements();
    return Stream.concat(
            all.stream()
                .filter(
                    said -> mentions(said.subject(), name) || subjectOf(said).contains(quantity)),
            all.stream().filter(said -> isGeneral(said, header) && mayBeOf(said.unit(), quantity)))
        .map(Preamble.UnitStatement::unit)
        .findFirst();
  }

  private static Set<Quantity> subjectOf(Preamble.UnitStatement said) {
    return SUBJECTS.entrySet().stream()
        .filter(subject -> said.subject().matches(subject.getKey()))
        .flatMap(subject -> subject.getValue().stream())
        .collect(toSet());
  }

  private static boolean isGeneral(Preamble.UnitStatement said, Header header) {
    return subjectOf(said).isEmpty()
        && !AMBIENT.matcher(said.subject()).matches()
        && IntStream.range(0, header.names().size())
            .noneMatch(
                at -> mentions(said.subject(), header.plainName(at).toLowerCase(Locale.ROOT)));
  }

  private static boolean mentions(String subject, String name) {
    return !name.isEmpty()
        && Pattern.compile("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)").matcher(subject).find();
  }

  /**
   * For a unit that is stated for no column in particular. Only a gas has units that are not known.
   */
  private static boolean mayBeOf(String unit, Quantity quantity) {
    Optional<String> ucum = Units.ucum(unit);
    boolean ofAnother =
        Quantity.standard().stream().anyMatch(other -> ucum.equals(Optional.of(other.unit())));
    return ucum.equals(Optional.of(quantity.unit()))
        || (quantity.unit().isEmpty() && ucum.equals(Optional.of(Quantity.PO2.unit())))
        || (isPressure(quantity) && !ofAnother && Units.looksLikeUnit(unit));
  }

  private static boolean isPressure(Quantity quantity) {
    return quantity.unit().equals(Quantity.PO2.unit());
  }

  /** A column "unit" may also name a ward, or be of another column. */
  private static OptionalInt unitColumn(
      Header header, int index, Quantity quantity, String inHeading) {
    List<String> names = header.names();
    List<Integer> own = header.matches(header.plainName(index) + "_unit");
    if (!header.plainName(index).isEmpty() && !own.isEmpty()) {
      return OptionalInt.of(own.get(0));
    }
    int[] shared =
        IntStream.range(0, names.size()).filter(at -> isUnitColumn(names.get(at))).toArray();
    // Units follow their values, unless the first of several columns of them follows no number.
    int beside =
        shared.length > 1
                && (shared[0] == 0
                    || !holds(header, shared[0] - 1, text -> text.matches("[-+]?[\\d.,]+")))
            ? index - 1
            : index + 1;
    String name = beside < 0 ? "?" : Cells.at(names, beside);
    if ((name.isEmpty() || isUnitColumn(name))
        && holds(
            header,
            beside,
            text ->
                Units.looksLikeUnit(text)
                    || (isUnitColumn(name) && isUnknownUnit(text, quantity)))) {
      return OptionalInt.of(beside);
    }
    return shared.length == 1
            && inHeading.isEmpty()
            && holds(header, shared[0], text -> mayBeOf(text, quantity))
        ? OptionalInt.of(shared[0])
        : OptionalInt.empty();
  }

  private static boolean isUnitColumn(String name) {
    return name.matches("(?i)units?|einheit");
  }

  /** A gas has too many units for an unknown word to be passed over. */
  private static boolean isUnknownUnit(String text, Quantity quantity) {
    return isPressure(quantity) && !Numbers.isNoValue(text) && !LABEL.matcher(text).matches();
  }

  private static boolean holds(Header header, int column, Predicate<String> isUnit) {
    return header.examples().stream()
        .map(row -> row.text(column))
        .filter(ONE_LETTER.asMatchPredicate().negate())
        .distinct()
        .limit(20)
        .anyMatch(isUnit);
  }
}
