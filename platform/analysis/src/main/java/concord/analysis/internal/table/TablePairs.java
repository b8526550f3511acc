package concord.analysis.internal.table;

import static java.util.Objects.requireNonNull;

import concord.agreement.Pairs;
import concord.agreement.TrendConcordance;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.findings.StatisticsPlan;
import concord.analysis.internal.pairing.Reason;
import concord.analysis.internal.pairing.Side;
import concord.analysis.internal.statistics.Availability;
import concord.analysis.internal.statistics.Evidence;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.UnreadableInputException;
import concord.common.internal.message.RefusedException;
import concord.common.internal.table.UserTable;
import concord.signal.table.Header;
import concord.signal.table.Measure;
import concord.signal.table.MissingMarks;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.text.BadLineException;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads pairs from two columns of a user's table. */
public final class TablePairs implements RowHandler {

  private static final Pattern DASHES = Pattern.compile("[-–—.?]*");
  private static final Pattern NOT_ARTERIAL =
      Pattern.compile("(?i)s(p|c?v)_?o2|venous|capillary|pulse.?ox");
  private static final Measure NO_VALUE = new Measure(Double.NaN, "");

  private final Columns names;
  private final MissingMarks missing;
  private final Pairs.Builder pairs = Pairs.builder();
  private final SortedMap<Reason, Long> excluded = new TreeMap<>();
  private final RowAttributes attributes;
  private final LongStream.Builder lines = LongStream.builder();
  private final Set<String> cautions = new LinkedHashSet<>();
  private final RepeatedRows repeats = new RepeatedRows();
  private @Nullable Found found;
  private boolean simulated;
  private final TableChecks slips = new TableChecks(cautions::add);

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
      PairColumn test,
      PairColumn reference,
      OptionalInt subject,
      OptionalInt leftOut,
      OptionalInt simulated) {}

  private TablePairs(Columns names, StatisticsPlan statistics) {
    this.names = names;
    this.missing = new MissingMarks(names.missing());
    this.attributes = new RowAttributes(statistics);
  }

  public static Outcome analyse(UserTable table, Columns names, StatisticsPlan statistics)
      throws IOException {
    TablePairs reader = new TablePairs(names, statistics);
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
      throw new RefusedException(
          "No row has a number for both %s and %s%s, so there is no pair. %s"
              .formatted(
                  names.test(),
                  names.reference(),
                  names.range().isPresent() ? " within the range" : "",
                  String.join(" ", reader.cautions))
              .strip());
    }
    Quantity test = columns.test().quantity(columns.reference(), Quantity::monitoredAs);
    Quantity reference = columns.reference().quantity(columns.test(), UnaryOperator.identity());
    if (test.unit().isEmpty()
        && test.id().equals(Quantity.SPO2.id())
        && IntStream.range(0, pairs.size()).anyMatch(pair -> pairs.reference(pair) > 1)) {
      // A saturation above 1 is in per cent.
      test = Quantity.SPO2;
      reference = Quantity.named(reference.id());
    }
    if (test.unit().isEmpty() && !statistics.criteria().isEmpty()) {
      reader.cautions.add(
          "The columns state no unit, so they are taken to be in that of the criteria. A name such as 'pco2 (kPa)' states one.");
    }
    Optional<String> dependence = reader.repeats.in(pairs);
    dependence.ifPresent(
        reason -> reader.cautions.add("The intervals are too narrow: " + reason + "."));
    long[] lines = reader.lines.build().toArray();
    Evidence evidence =
        new Evidence(
            pairs,
            TrendConcordance.changes(pairs),
            test,
            reference,
            test.unit().equals(reference.unit()),
            NOT_ARTERIAL.matcher(columns.reference().label()).find()
                ? Evidence.Standard.DOUBTFUL
                : Evidence.Standard.UNKNOWN,
            reader.attributes::of,
            new Evidence.Moments(pair -> lines[pair], 0),
            reader.attributes.availability(),
            dependence,
            Optional.empty());
    return new Outcome(
        names.test(),
        names.reference(),
        read.simulated() || reader.simulated,
        Findings.of(evidence, statistics),
        reader.excluded,
        List.copyOf(reader.cautions));
  }

  @Override
  public void header(Header header) {
    if (header.index(names.test()) == header.index(names.reference())) {
      throw new UnreadableInputException("the test and the reference are the same column");
    }
    repeats.follow(header);
    Set<Integer> groupings = attributes.follow(header);
    found =
        new Found(
            column(
                new PairColumn(header, names.test(), "test", groupings, cautions::add),
                Found::test),
            column(
                new PairColumn(header, names.reference(), "reference", groupings, cautions::add),
                Found::reference),
            header.find(names.subject().orElse("subject")),
            header.find("excluded"),
            header.find("simulated"));
  }

  private PairColumn column(PairColumn column, Function<Found, PairColumn> of) {
    if (found != null) {
      column.follow(of.apply(found));
    }
    return column;
  }

  @Override
  public void row(Row row) throws BadLineException {
    Found columns = requireNonNull(found);
    slips.rejectSummary(row);
    Measure testCell = cell(row, columns.test());
    Measure referenceCell = cell(row, columns.reference());
    boolean whole = !Double.isNaN(testCell.value() + referenceCell.value());
    double test = whole ? columns.test().convert(testCell, referenceCell) : testCell.value();
    double reference =
        whole
            ? columns.reference().convert(referenceCell, testCell)
            : columns.reference().asLastConverted(referenceCell);
    String subject =
        columns.subject().isPresent() ? RowAttributes.label(row, columns.subject().getAsInt()) : "";
    simulated |= text(row, columns.simulated()).equals("true");
    Optional<Reason> reason =
        stated(text(row, columns.leftOut()))
            .or(() -> unusable(columns, test, reference))
            .or(() -> Side.TEST.reason(columns.test().stated(row)))
            .or(() -> Side.REFERENCE.reason(columns.reference().stated(row)))
            .or(() -> unwanted(reference, subject));
    attributes.count(
        row,
        names.subject().isEmpty() || DASHES.matcher(subject).matches() ? "" : subject,
        isExpected(row, columns, reason, reference, subject)
            ? amounts(reason)
            : Availability.Amounts.NONE);
    if (reason.isPresent()) {
      excluded.merge(reason.get(), 1L, Long::sum);
      return;
    }
    slips.checkCode(columns.test().label(), testCell.value());
    slips.checkCode(columns.reference().label(), referenceCell.value());
    if (names.subject().isPresent()) {
      slips.checkSubject(subject);
      pairs.add(subject, test, reference);
    } else {
      pairs.add(test, reference);
      repeats.addPair(row);
    }
    attributes.addPair(row);
    lines.add(row.lineNumber());
  }

  /** Whether the row should have given a pair, had the test device done its part. */
  private boolean isExpected(
      Row row, Found columns, Optional<Reason> reason, double reference, String subject) {
    return reason.isEmpty()
        || (reason.get().isOfTest()
            && !Double.isNaN(reference)
            && columns.reference().isUsable(row, columns.test(), reference)
            && unwanted(reference, subject).isEmpty());
  }

  private static Availability.Amounts amounts(Optional<Reason> reason) {
    if (reason.isEmpty()) {
      return new Availability.Amounts(1, 0, 0);
    }
    return reason.get() == Reason.TEST_QUESTIONABLE || reason.get() == Reason.TEST_INVALID
        ? new Availability.Amounts(0, 1, 0)
        : new Availability.Amounts(0, 0, 1);
  }

  /** A table of candidates that Concord wrote says which of its rows are no pairs. */
  private static Optional<Reason> stated(String leftOut) {
    return leftOut.isEmpty()
        ? Optional.empty()
        : Stream.of(Reason.values()).filter(reason -> reason.id().equals(leftOut)).findFirst();
  }

  private Optional<Reason> unusable(Found columns, double test, double reference) {
    if (Double.isNaN(test) || Double.isNaN(reference)) {
      return Optional.of(Double.isNaN(test) ? Reason.TEST_MISSING : Reason.REFERENCE_MISSING);
    }
    return Side.TEST
        .reason(slips.judge(columns.test(), columns.reference(), test, reference))
        .or(
            () ->
                Side.REFERENCE.reason(
                    slips.judge(columns.reference(), columns.test(), reference, test)));
  }

  private Optional<Reason> unwanted(double reference, String subject) {
    if (names.subject().isPresent() && DASHES.matcher(subject).matches()) {
      return Optional.of(Reason.NO_SUBJECT);
    }
    return names
        .range()
        .filter(range -> !range.contains(reference))
        .map(range -> Reason.OUTSIDE_RANGE);
  }

  private Measure cell(Row row, PairColumn column) throws BadLineException {
    return missing.includes(row.text(column.index())) ? NO_VALUE : column.read(row);
  }

  private static String text(Row row, OptionalInt column) {
    return column.isPresent() ? row.text(column.getAsInt()) : "";
  }
}
