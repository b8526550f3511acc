package concord.core.internal.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import concord.agreement.Pairs;
import concord.agreement.TrendConcordance;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.UnreadableInputException;
import concord.core.internal.store.Reason;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Words;
import concord.core.internal.table.UserTable;
import concord.signal.table.Header;
import concord.signal.table.MeasuredColumn;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.table.Units;
import concord.signal.text.BadLineException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads pairs from two columns of a user's table. */
public final class TablePairs implements RowHandler {
  private final Columns names;
  private final Pairs.Builder pairs = Pairs.builder();
  private final SortedMap<Reason, Long> excluded = new TreeMap<>();
  private final Map<String, List<String>> attributes = new TreeMap<>();
  private final Map<String, String> interned = new HashMap<>();
  private final Set<String> cautions = new LinkedHashSet<>();
  private final Set<String> unusedSubjects = new HashSet<>();
  private @Nullable Found found;
  private boolean simulated;
  private boolean unitsDiffer;
  private final TableSlips slips = new TableSlips(cautions::add);

  /**
   * Columns by name or position.
   *
   * @param range of the reference values that are wanted
   * @param missing marks for "no value", besides the usual ones
   */
  public record Columns(
      String test,
      String reference,
      Optional<String> subject,
      Optional<Range> range,
      List<String> missing) {}

  private record Found(
      MeasuredColumn test,
      MeasuredColumn reference,
      Quantity testQuantity,
      Quantity referenceQuantity,
      OptionalInt subject,
      Map<String, OptionalInt> attributes,
      OptionalInt leftOut,
      OptionalInt simulated,
      OptionalInt testUnit,
      OptionalInt referenceUnit) {}

  private TablePairs(Columns names, Set<String> wantedAttributes) {
    this.names = names;
    wantedAttributes.forEach(name -> attributes.put(name, new ArrayList<>()));
  }

  public static Outcome analyse(UserTable table, Columns names, Questions questions)
      throws IOException {
    TablePairs reader = new TablePairs(names, questions.attributes());
    UserTable.Outcome read =
        table.read(
            Stream.concat(Stream.of(names.test(), names.reference()), names.subject().stream())
                .toList(),
            reader);
    if (read.skippedRows() > 0) {
      reader.excluded.put(Reason.UNREADABLE_ROW, read.skippedRows());
    }
    Pairs pairs = reader.pairs.build();
    Found columns = reader.found;
    if (columns == null || pairs.size() == 0) {
      throw new Refusal(
          "No row has a number for both %s and %s%s, so there is no pair."
              .formatted(
                  names.test(),
                  names.reference(),
                  names.range().isPresent() ? " within the range" : ""));
    }
    String testUnit = columns.testQuantity().unit();
    String referenceUnit = columns.referenceQuantity().unit();
    if (testUnit.isEmpty() && !questions.criteria().isEmpty()) {
      reader.cautions.add(
          "The columns state no unit, so they are taken to be in that of the criteria. A name such as 'pco2 (kPa)' states one.");
    }
    Evidence evidence =
        new Evidence(
            pairs,
            TrendConcordance.changes(pairs),
            columns.testQuantity(),
            columns.referenceQuantity(),
            testUnit.equals(referenceUnit) && !reader.unitsDiffer,
            Evidence.Standard.UNKNOWN,
            (attribute, pair) ->
                Optional.of(requireNonNull(reader.attributes.get(attribute)).get(pair))
                    .filter(value -> !value.isEmpty()));
    return new Outcome(
        names.test(),
        names.reference(),
        read.simulated() || reader.simulated,
        Findings.of(evidence, questions),
        reader.excluded,
        List.copyOf(reader.cautions));
  }

  @Override
  public void header(Header header) {
    if (header.index(names.test()) == header.index(names.reference())) {
      throw new UnreadableInputException("the test and the reference are the same column");
    }
    Quantity test = quantity(header, names.test(), names.reference());
    Quantity reference = quantity(header, names.reference(), names.test());
    found =
        new Found(
            MeasuredColumn.of(
                header,
                names.test(),
                test,
                Units.inHeader(header, stating(header, names.test(), names.reference()))),
            MeasuredColumn.of(
                header,
                names.reference(),
                reference,
                Units.inHeader(header, stating(header, names.reference(), names.test()))),
            test,
            reference,
            header.find(names.subject().orElse("subject")),
            attributes.keySet().stream().collect(toMap(name -> name, header::find)),
            header.find("excluded"),
            header.find("simulated"),
            header.find("test_unit"),
            header.find("reference_unit"));
  }

  @Override
  public void row(Row row) throws BadLineException {
    Found columns = requireNonNull(found);
    slips.rejectSummary(row);
    unitsDiffer |= !text(row, columns.testUnit()).equals(text(row, columns.referenceUnit()));
    double test = value(row, columns.test());
    double reference = value(row, columns.reference());
    String subject = text(row, columns.subject());
    simulated |= text(row, columns.simulated()).equals("true");
    Optional<Reason> reason = reason(test, reference, subject, text(row, columns.leftOut()));
    if (reason.isPresent()) {
      excluded.merge(reason.get(), 1L, Long::sum);
      return;
    }
    slips.checkValue(columns.testQuantity().label(), test);
    slips.checkValue(columns.referenceQuantity().label(), reference);
    if (names.subject().isPresent()) {
      slips.checkSubject(subject);
      pairs.add(subject, test, reference);
    } else {
      pairs.add(test, reference);
      if (!subject.isEmpty() && unusedSubjects.size() < 10_000 && !unusedSubjects.add(subject)) {
        cautions.add(
            "The column 'subject' names some subjects several times, yet the rows are treated as independent, so the intervals are too narrow. Give --subject subject.");
      }
    }
    attributes.forEach(
        (name, values) ->
            values.add(
                interned.computeIfAbsent(
                    text(row, requireNonNull(columns.attributes().get(name))), first -> first)));
  }

  private Optional<Reason> reason(double test, double reference, String subject, String leftOut) {
    // A table of candidates that Concord wrote says which of its rows are no pairs.
    Optional<Reason> stated =
        leftOut.isEmpty()
            ? Optional.empty()
            : Stream.of(Reason.values()).filter(reason -> reason.id().equals(leftOut)).findFirst();
    if (stated.isPresent()) {
      return stated;
    } else if (Double.isNaN(test) || Double.isNaN(reference)) {
      return Optional.of(Double.isNaN(test) ? Reason.TEST_MISSING : Reason.REFERENCE_MISSING);
    } else if (names.subject().isPresent() && subject.isEmpty()) {
      return Optional.of(Reason.NO_SUBJECT);
    }
    return names
        .range()
        .filter(range -> !range.contains(reference))
        .map(range -> Reason.OUTSIDE_RANGE);
  }

  private double value(Row row, MeasuredColumn column) throws BadLineException {
    if (names.missing().contains(row.text(column.index()))) {
      return Double.NaN;
    }
    return column
        .read(row)
        .filter(value -> !(Math.abs(value) > Pairs.LARGEST))
        .orElseThrow(
            () -> new BadLineException("a value is not a number of a fitting size and unit"));
  }

  private static String text(Row row, OptionalInt column) {
    return column.isPresent() ? row.text(column.getAsInt()) : "";
  }

  private Quantity quantity(Header header, String column, String other) {
    int stating = stating(header, column, other);
    String written = Units.inHeader(header, stating);
    Quantity quantity =
        new Quantity(
            "value", header.names().get(header.index(column)), Units.statedBy(header, stating));
    if (stating != header.index(column)
        && Units.conversion(written, quantity).orElseThrow().applyAsDouble(1) != 1) {
      cautions.add(
          "The column '%s' states no unit, and is taken to be in %s like the other. Results are in %s."
              .formatted(quantity.label(), written, Words.unit(quantity.unit())));
    }
    return quantity;
  }

  /** The column whose name gives this one's unit: its own or, if that states none, the other. */
  private static int stating(Header header, String column, String other) {
    return header.index(Units.statedBy(header, header.index(column)).isEmpty() ? other : column);
  }
}
