package concord.report.internal.page;

import concord.agreement.Agreement;
import concord.agreement.PassingBablok;
import concord.agreement.Subset;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.PairedRecording;
import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.statistics.Subgroups;
import concord.report.internal.document.Document;
import concord.report.internal.document.Rounding;
import concord.report.internal.document.Table;
import concord.report.internal.plot.BlandAltmanPlot;
import concord.report.internal.plot.SmallPlots;
import concord.report.internal.plot.SubsetPlot;
import concord.report.internal.plot.TrendPlot;
import concord.report.internal.text.SectionNames;
import concord.report.internal.text.StatisticTables;
import concord.report.internal.text.StudyTables;
import concord.report.internal.text.Summary;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays out the report of {@code agree} and of {@code compare}. */
public final class AgreementReport {
  private final Outcome outcome;
  private final Findings findings;
  private final Agreement agreement;
  private final Rounding figures;
  private final Summary summary;
  private final StatisticTables tables;
  private final Document document;

  private AgreementReport(Outcome outcome, Document.Imprint imprint) {
    this.outcome = outcome;
    this.findings = outcome.findings();
    this.agreement = findings.agreement();
    this.figures = Rounding.of(outcome);
    this.summary = new Summary(outcome);
    this.tables = new StatisticTables(outcome);
    this.document =
        new Document(
            new Document.Masthead(
                imprint,
                summary.heading(),
                summary.size(),
                outcome.simulated(),
                headlines(),
                summary.inPlainWords(),
                outcome.warnings().stream().map(SectionNames::inWords).toList()));
  }

  /** Of a user's table, whose name and hash {@code source} gives. */
  public static Document of(Outcome outcome, Document.Imprint imprint, String source) {
    AgreementReport report = new AgreementReport(outcome, imprint);
    report.addAgreement();
    report.addFurtherStatistics();
    report.document.section("Data accounting").table(report.tables.accounting("Rows"));
    report.document.section("Methods").text(report.summary.statisticalMethods());
    report.document.section("Provenance").note(source);
    return report.document;
  }

  public static Document of(ComparisonResult comparison, Document.Imprint imprint, ZoneId zone) {
    AgreementReport report = new AgreementReport(comparison.outcome(), imprint);
    StudyTables study = new StudyTables(comparison, zone);
    Document document = report.document;
    boolean wide =
        comparison.recordings().size() == 1
            || (comparison.recordings().size() <= 12
                && comparison.recordings().stream()
                    .anyMatch(paired -> !paired.tracks().recording().marks().isEmpty()));
    report.addAgreement();
    document
        .section("Trends")
        .figures(
            wide ? "wide trends" : "abreast trends",
            comparison.recordings().parallelStream()
                .map(PairedRecording::tracks)
                .map(tracks -> TrendPlot.figure(tracks, comparison, wide, zone))
                .toList())
        .note(
            "Trends and phases show the values as recorded, before any lag is removed or any device slowed.");
    Table phases = study.phases();
    document
        .section("Phases")
        .table(phases)
        .note(
            phases.rows().isEmpty()
                ? ""
                : "The baseline is the mean of the last ten values before a phase. Where a phase of recovery follows, a late peak in it counts, and recovery is the time until 90 % of the change is gone.");
    document
        .section("Lag")
        .text(study.lag() + " A positive lag means that the test is late.")
        .table(study.lags());
    report.addFurtherStatistics();
    document
        .section("Data accounting")
        .table(report.tables.accounting(comparison.pairing().candidates()))
        .table(study.exclusions());
    Document.Section read = document.section("How the files were read");
    comparison.assumptions().forEach(read::text);
    document
        .section("Methods")
        .text(
            study.alignment() + " " + study.pairing() + " " + report.summary.statisticalMethods());
    document
        .section("Approval and signatures")
        .table(
            AuditReport.signatures(
                comparison.runs().stream()
                    .map(run -> run.manifest().id())
                    .distinct()
                    .map(comparison.state()::recording)
                    .toList(),
                zone));
    document
        .section("Provenance")
        .table(study.provenance())
        .note("Head of the ledger: " + comparison.state().head());
    return document;
  }

  private void addAgreement() {
    if (agreement.hasSameUnit()) {
      document
          .section("Agreement")
          .figure(
              "bland-altman",
              BlandAltmanPlot.svg(agreement, figures),
              "Bland-Altman plot. The solid line is the bias and the dashed lines are the limits of agreement; the bars at the right are their 95 % intervals, open-ended where they leave the plot. A larger dot holds more pairs.")
          .table(tables.agreement())
          .note(summary.method());
    }
    for (Assessment assessment : findings.assessments()) {
      document
          .section("Criteria: " + assessment.name())
          .table(StatisticTables.criteria(assessment))
          .note(
              "Source: "
                  + assessment.source()
                  + ". Meeting these lines is no claim of conformity.");
    }
  }

  private void addFurtherStatistics() {
    List<Document.Figure> plots =
        new ArrayList<>(
            List.of(
                new Document.Figure(
                    "regression", SmallPlots.regression(outcome), "Test against reference.")));
    findings
        .trend()
        .ifPresent(
            trend ->
                plots.add(
                    new Document.Figure(
                        "four-quadrant",
                        SmallPlots.fourQuadrants(findings.evidence(), trend),
                        "Changes in both methods. Those in the shaded zone are too small to count.")));
    document
        .section("Regression and trend")
        .figures("abreast", plots)
        .table(tables.association())
        .note(
            agreement
                .passingBablok()
                .map(PassingBablok::linearityP)
                .filter(chance -> chance < 0.05 && !agreement.pairs().hasRepeats())
                .map(chance -> "The cusum test finds that the relation is not straight (p < 0.05).")
                .orElse(""))
        .table(tables.scaledLimits());
    if (!findings.ranges().isEmpty()) {
      Map<String, Subset> ranges = new LinkedHashMap<>();
      findings.ranges().forEach(range -> ranges.put(range.label(), range.subset()));
      document
          .section("Error by range")
          .figure(
              "ranges",
              SubsetPlot.svg(figures.titled("Reference"), ranges, figures),
              "The bias in each range, with its 95 % interval.")
          .table(tables.ranges());
    }
    for (Subgroups groups : findings.subgroups()) {
      Document.Section section =
          document
              .section("Error by " + groups.attribute())
              .figure(
                  "by-" + groups.attribute(),
                  SubsetPlot.svg(groups.attribute(), groups.groups(), figures),
                  "The bias in each group, with its 95 % interval.");
      tables.subgroups(groups).forEach(section::table);
    }
    document.section("By subject").table(tables.subjects());
  }

  private List<Document.Headline> headlines() {
    List<Document.Headline> headlines = new ArrayList<>();
    agreement
        .headline()
        .ifPresent(
            limits -> {
              headlines.add(new Document.Headline("Bias", figures.withUnit(limits.bias())));
              headlines.add(
                  new Document.Headline(
                      "95 % limits of agreement",
                      figures.number(limits.loaLower())
                          + " to "
                          + figures.withUnit(limits.loaUpper())));
            });
    agreement
        .accuracy()
        .ifPresent(
            accuracy ->
                headlines.add(new Document.Headline("ARMS", figures.withUnit(accuracy.arms()))));
    if (!agreement.hasSameUnit()) {
      agreement
          .pearson()
          .ifPresent(
              found ->
                  headlines.add(
                      new Document.Headline("Correlation", Rounding.plain(3).number(found.r()))));
      findings
          .trend()
          .ifPresent(
              trend ->
                  headlines.add(
                      new Document.Headline(
                          "Trend concordance", Math.round(100 * trend.rate()) + " %")));
    }
    return headlines;
  }
}
