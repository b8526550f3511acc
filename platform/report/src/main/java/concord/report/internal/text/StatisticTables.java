package concord.report.internal.text;

import concord.agreement.Accuracy;
import concord.agreement.Agreement;
import concord.agreement.BlandAltman;
import concord.agreement.EqualSubjects;
import concord.agreement.Interval;
import concord.agreement.Pairs;
import concord.agreement.ScaledLimits;
import concord.agreement.Subset;
import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.statistics.Subgroups;
import concord.common.internal.text.Format;
import concord.report.internal.document.Rounding;
import concord.report.internal.document.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of an outcome. */
public final class StatisticTables {
  private static final Rounding COEFFICIENT = Rounding.plain(3);
  private static final String INTERVAL = "95 % interval";
  private static final int MAX_SUBJECTS = 500;

  private final Outcome outcome;
  private final Agreement agreement;
  private final Rounding rounding;

  public StatisticTables(Outcome outcome) {
    this.outcome = outcome;
    this.agreement = outcome.findings().agreement();
    this.rounding = Rounding.of(outcome);
  }

  public Table agreement() {
    Table table = Table.of("statistics", "lrr", "Statistic", rounding.titled("Estimate"), INTERVAL);
    agreement
        .headline()
        .ifPresent(
            limits -> {
              row(table, rounding, "Bias (test - reference)", limits.bias(), limits.biasCi());
              row(
                  table,
                  rounding,
                  "Lower limit of agreement",
                  limits.loaLower(),
                  limits.loaLowerCi());
              row(
                  table,
                  rounding,
                  "Upper limit of agreement",
                  limits.loaUpper(),
                  limits.loaUpperCi());
              row(table, rounding, "SD of differences", limits.sd(), null);
            });
    agreement
        .repeatedMeasures()
        .ifPresent(
            repeated -> {
              row(table, rounding, "SD between subjects", Math.sqrt(repeated.varBetween()), null);
              row(table, rounding, "SD within subjects", Math.sqrt(repeated.varWithin()), null);
            });
    if (agreement.pairs().isLopsided() && agreement.equalSubjects().isPresent()) {
      EqualSubjects equal = agreement.equalSubjects().get();
      row(table, rounding, "Bias, subjects weighing equally (Zou)", equal.bias(), null);
      row(table, rounding, "Lower limit, likewise", equal.loaLower(), equal.loaLowerCi());
      row(table, rounding, "Upper limit, likewise", equal.loaUpper(), equal.loaUpperCi());
    }
    agreement
        .accuracy()
        .ifPresent(
            accuracy -> {
              table.row(
                  "ARMS",
                  rounding.number(accuracy.arms()),
                  agreement
                      .repeatedArms()
                      .map(bound -> "up to " + rounding.number(bound.armsUpper()))
                      .orElse(rounding.range(accuracy.armsCi())));
              row(table, rounding, "Mean absolute error", accuracy.mae(), null);
            });
    return table;
  }

  public Table association() {
    Table table =
        Table.of(
            "association",
            "lrr",
            "Association",
            "Estimate",
            agreement.pairs().hasRepeats() ? "Interval, were pairs independent" : INTERVAL);
    agreement
        .pearson()
        .ifPresent(found -> row(table, COEFFICIENT, "Pearson correlation", found.r(), found.ci()));
    agreement
        .concordance()
        .ifPresent(
            found -> row(table, COEFFICIENT, "Lin's concordance", found.estimate(), found.ci()));
    agreement
        .intraclass()
        .ifPresent(found -> row(table, COEFFICIENT, "ICC(2,1)", found.estimate(), found.ci()));
    agreement
        .passingBablok()
        .ifPresent(
            line ->
                line(
                    table,
                    "Passing-Bablok",
                    line.slope(),
                    line.slopeCi(),
                    line.intercept(),
                    line.interceptCi()));
    agreement
        .deming()
        .ifPresent(
            line ->
                line(
                    table,
                    "Deming",
                    line.slope(),
                    line.slopeCi(),
                    line.intercept(),
                    line.interceptCi()));
    agreement
        .leastSquares()
        .ifPresent(
            line ->
                line(
                    table,
                    "Least-squares",
                    line.slope(),
                    line.slopeCi(),
                    line.intercept(),
                    line.interceptCi()));
    agreement
        .proportionalBias()
        .ifPresent(
            line ->
                row(
                    table,
                    COEFFICIENT,
                    "Slope of the difference on the mean",
                    line.slope(),
                    line.slopeCi()));
    outcome
        .findings()
        .trend()
        .ifPresent(trend -> row(table, COEFFICIENT, "Trend concordance", trend.rate(), trend.ci()));
    return table;
  }

  public Table scaledLimits() {
    Table table =
        Table.of(
            "scaled",
            "lrrr",
            "Limits for errors that grow with the value",
            "Bias",
            "Lower limit",
            "Upper limit");
    BiConsumer<String, List<String>> add =
        (name, cells) -> table.row(name, cells.get(0), cells.get(1), cells.get(2));
    agreement
        .percentLimits()
        .ifPresent(
            limits -> add.accept("Per cent of the pair's mean", scaled(limits, Rounding.plain(1))));
    agreement
        .ratioLimits()
        .ifPresent(
            limits ->
                add.accept(
                    "Ratio of test to reference (logarithms, transformed back)",
                    scaled(limits, COEFFICIENT)));
    agreement
        .slopingLimits()
        .ifPresent(
            limits ->
                add.accept(
                    "Straight lines in the pair's mean, m",
                    Stream.of(limits.bias(), limits.loaLower(), limits.loaUpper())
                        .map(
                            line ->
                                rounding.number(line.intercept())
                                    + (line.slope() < 0 ? " − " : " + ")
                                    + Format.digits(Math.abs(line.slope()), 3)
                                    + " m")
                        .toList()));
    return table;
  }

  public Table ranges() {
    Table table = subsets("ranges", rounding.titled("Reference"));
    outcome.findings().ranges().forEach(range -> subset(table, range.label(), range.subset()));
    return table;
  }

  /** The groups, and then their differences. */
  public List<Table> subgroups(Subgroups found) {
    Table groups = subsets("groups", found.attribute());
    found.groups().forEach((name, subset) -> subset(groups, name, subset));
    Table differences =
        Table.of(
            "differences",
            "lrr",
            "Between groups",
            rounding.titled("Difference in bias"),
            INTERVAL);
    found
        .differences()
        .forEach(
            difference ->
                row(
                    differences,
                    rounding,
                    difference.first() + " minus " + difference.second(),
                    difference.estimate(),
                    difference.ci()));
    return List.of(groups, differences);
  }

  /** Empty unless subjects have several pairs. */
  public Table subjects() {
    Table table =
        Table.of(
            "subjects",
            "lrrrr",
            "Subject",
            "Pairs",
            rounding.titled("Bias"),
            rounding.titled("SD"),
            rounding.titled("ARMS"));
    Pairs pairs = agreement.pairs();
    for (Pairs own :
        pairs.hasRepeats() && agreement.hasSameUnit() && pairs.subjects().size() <= MAX_SUBJECTS
            ? pairs.bySubject()
            : List.<Pairs>of()) {
      Optional<BlandAltman> limits =
          own.size() < 2 ? Optional.empty() : Optional.of(BlandAltman.of(own));
      table.row(
          own.subjects().get(0),
          Format.number(own.size()),
          rounding.number(limits.map(BlandAltman::bias).orElse(own.difference(0))),
          rounding.number(limits.map(BlandAltman::sd).orElse(Double.NaN)),
          rounding.number(Accuracy.of(own).arms()));
    }
    return table;
  }

  public Table accounting(String candidates) {
    Table table = Table.of("accounting", "lr", candidates, Format.number(outcome.considered()));
    outcome
        .excluded()
        .forEach((reason, count) -> table.row("Left out: " + reason.words(), Format.number(count)));
    return table.row("Pairs", Format.number(agreement.pairs().size()));
  }

  public static Table criteria(Assessment assessment) {
    Table table = Table.of("criteria", "lll", "Verdict", assessment.title(), "Because");
    assessment
        .lines()
        .forEach(line -> table.row(line.verdict().words(), line.criterion(), line.reason()));
    return table;
  }

  private Table subsets(String id, String first) {
    return Table.of(
        id,
        "lrrrrr",
        first,
        "Pairs",
        "Subjects",
        rounding.titled("Bias"),
        INTERVAL,
        rounding.titled("ARMS"));
  }

  private void subset(Table table, String name, Subset subset) {
    table.row(
        name,
        Format.number(subset.n()),
        Format.number(subset.subjects()),
        rounding.number(subset.bias()),
        rounding.range(subset.biasCi()),
        rounding.number(subset.arms()));
  }

  private void line(
      Table table,
      String name,
      double slope,
      @Nullable Interval slopeCi,
      double intercept,
      @Nullable Interval interceptCi) {
    boolean alike = agreement.hasSameUnit();
    row(
        table,
        alike
            ? COEFFICIENT
            : Rounding.around(Math.abs(slope) / 10, outcome.findings().evidence().test()),
        name + " slope",
        slope,
        slopeCi);
    row(
        table,
        alike
            ? rounding
            : Rounding.around(Math.abs(intercept) / 10, outcome.findings().evidence().test()),
        name + " intercept",
        intercept,
        interceptCi);
  }

  private static List<String> scaled(ScaledLimits limits, Rounding rounding) {
    return Stream.of(limits.bias(), limits.loaLower(), limits.loaUpper())
        .map(rounding::number)
        .toList();
  }

  private static void row(
      Table table, Rounding rounding, String name, double estimate, @Nullable Interval interval) {
    table.row(name, rounding.number(estimate), rounding.range(interval));
  }
}
