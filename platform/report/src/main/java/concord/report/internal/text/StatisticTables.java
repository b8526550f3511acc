package concord.report.internal.text;

import concord.agreement.Accuracy;
import concord.agreement.Agreement;
import concord.agreement.BlandAltman;
import concord.agreement.DeviceDifference;
import concord.agreement.EqualSubjects;
import concord.agreement.Interval;
import concord.agreement.Pairs;
import concord.agreement.ScaledLimits;
import concord.analysis.internal.findings.Analysis;
import concord.analysis.internal.findings.Outcome;
import concord.common.internal.text.Format;
import concord.report.internal.content.Results;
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
  static final String INTERVAL = "95 % interval";
  private static final int MAX_SUBJECTS = 500;

  private final Outcome outcome;
  private final Agreement agreement;
  private final Rounding rounding;

  public StatisticTables(Outcome outcome) {
    this.outcome = outcome;
    this.agreement = outcome.findings().agreement();
    this.rounding = Rounding.of(outcome);
  }

  /** Of all pairs, or of the headline's. */
  public Table agreement(Agreement shown) {
    Table table = Table.of("statistics", "lrr", "Statistic", rounding.titled("Estimate"), INTERVAL);
    shown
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
    shown
        .repeatedMeasures()
        .ifPresent(
            repeated -> {
              row(table, rounding, "SD between subjects", Math.sqrt(repeated.varBetween()), null);
              row(table, rounding, "SD within subjects", Math.sqrt(repeated.varWithin()), null);
            });
    if (shown.pairs().isLopsided() && shown.equalSubjects().isPresent()) {
      EqualSubjects equal = shown.equalSubjects().get();
      row(table, rounding, "Bias, subjects weighing equally (Zou)", equal.bias(), null);
      row(table, rounding, "Lower limit (Zou)", equal.loaLower(), equal.loaLowerCi());
      row(table, rounding, "Upper limit (Zou)", equal.loaUpper(), equal.loaUpperCi());
    }
    shown
        .accuracy()
        .ifPresent(
            accuracy -> {
              table.row(
                  "ARMS",
                  rounding.number(accuracy.arms()),
                  shown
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
            agreement.pairs().hasRepeats() ? "Interval if pairs are independent" : INTERVAL);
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

  /** Lines whose intervals respect subjects. Empty unless three subjects have repeated pairs. */
  public Table mixedLines() {
    Table table = Table.of("association", "lrr", "Mixed model", "Estimate", INTERVAL);
    agreement
        .mixedRegression()
        .ifPresent(
            line ->
                line(
                    table,
                    "Test on reference,",
                    line.slope(),
                    line.slopeCi(),
                    line.intercept(),
                    line.interceptCi()));
    agreement
        .mixedProportionalBias()
        .ifPresent(
            line ->
                row(
                    table,
                    COEFFICIENT,
                    "Slope of the difference on the mean",
                    line.slope(),
                    line.slopeCi()));
    return table;
  }

  /** Between each two test devices, at the moments that they have in common. */
  public static Table differences(Results.Chapter chapter) {
    Rounding rounding = chapter.parts().get(0).rounding();
    Table table =
        Table.of(
            "differences",
            "lrrrrrr",
            "Between devices",
            "Common pairs",
            "Subjects",
            rounding.titled("Bias"),
            INTERVAL,
            rounding.titled("ARMS"),
            INTERVAL);
    for (Analysis.Difference difference : chapter.analysis().differences()) {
      DeviceDifference found = difference.figures();
      table.row(
          chapter.labelOf(difference.first()) + " minus " + chapter.labelOf(difference.second()),
          Format.number(found.n()),
          Format.number(found.subjects()),
          rounding.number(found.bias()),
          rounding.range(found.biasCi()),
          rounding.number(found.arms()),
          rounding.range(found.armsCi()));
    }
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
