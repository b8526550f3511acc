package concord.report.internal.page;

import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.statistics.Subgroups;
import concord.report.internal.content.Part;
import concord.report.internal.document.Section;
import concord.report.internal.plot.BiasPlots;
import concord.report.internal.plot.BlandAltmanPlots;
import concord.report.internal.plot.ErrorPlots;
import concord.report.internal.plot.PlottedPairs;
import concord.report.internal.text.GroupTables;
import concord.report.internal.text.ModelTables;
import concord.report.internal.text.StatisticTables;
import concord.report.internal.text.Summary;

/** Lays out one device's accuracy: overall, by range and by group. */
final class AccuracySection {
  private final PlottedPairs plotted;
  private final Part part;
  private final Findings findings;
  private final GroupTables tables;

  AccuracySection(PlottedPairs plotted) {
    this.plotted = plotted;
    this.part = plotted.part();
    this.findings = part.findings();
    this.tables = new GroupTables(part);
  }

  void addTo(Section section) {
    Summary summary = new Summary(part);
    if (!part.evidence().sameUnit()) {
      section.text(summary.method());
      return;
    }
    ErrorPlots errors = new ErrorPlots(plotted);
    BiasPlots biases = new BiasPlots(plotted);
    section
        .subsection("Overall")
        .table(
            "Agreement of " + part.test().label() + ", over " + summary.scope() + ".",
            new StatisticTables(part.outcome()).agreement(findings.headline().agreement()))
        .note(summary.method())
        .figure(errors.pooled())
        .figure(new BlandAltmanPlots(plotted).differences());
    section
        .subsection("By range")
        .table("Accuracy in each range of the reference.", tables.ranges())
        .figure(biases.byRange());
    section
        .subsection("By skin tone")
        .table("Bias by Monk group, from a mixed model in each range.", tables.monkGroups())
        .figures("wide", errors.bySkinTone().stream().toList())
        .table("Change in bias over 100° of ITA, from a mixed model in each range.", tables.ita())
        .figures("wide", biases.byIta().stream().toList());
    for (Subgroups groups : findings.subgroups()) {
      section
          .subsection("By " + groups.attribute())
          .table("Accuracy in each group, over all pairs.", tables.subgroups(groups))
          .table("Differences between those groups.", tables.differences(groups))
          .figure(biases.byGroup(groups));
    }
    findings
        .model()
        .map(model -> new ModelTables(model, part.rounding()))
        .ifPresent(
            model ->
                section
                    .subsection("Mixed model")
                    .text(model.inWords())
                    .table(
                        "Fixed effects, for each unit of a covariate or against its first group.",
                        model.effects())
                    .table("Bias in each group, by that model.", model.biasByGroup()));
    Section detection = section.subsection("Detection");
    findings
        .detections()
        .forEach(found -> detection.table(tables.inWords(found), tables.detection(found)));
  }
}
