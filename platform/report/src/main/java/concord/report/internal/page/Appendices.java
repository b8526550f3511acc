package concord.report.internal.page;

import concord.agreement.Agreement;
import concord.agreement.PassingBablok;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.pairing.PairingPlan;
import concord.common.internal.text.Format;
import concord.report.internal.content.Part;
import concord.report.internal.content.Results;
import concord.report.internal.document.Document;
import concord.report.internal.document.Section;
import concord.report.internal.plot.BlandAltmanPlots;
import concord.report.internal.plot.CheckPlots;
import concord.report.internal.plot.ErrorPlots;
import concord.report.internal.plot.PlottedPairs;
import concord.report.internal.plot.RecordingPlots;
import concord.report.internal.text.ConductTables;
import concord.report.internal.text.Listing;
import concord.report.internal.text.ParticipantTables;
import concord.report.internal.text.StatisticTables;
import concord.report.internal.text.StudyTables;
import concord.report.internal.text.Summary;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.state.StudyState;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lays out what a report gives for checking: each subject, the single pairs, further statistics,
 * and where it all came from.
 */
record Appendices(Results results, List<PlottedPairs> plotted) {
  void addTo(Document document) {
    addSubjects(document.appendix("Each subject"));
    addListing(document.appendix("Listing of draws and pairs"));
    Section further = document.appendix("Further statistics");
    plotted.forEach(
        pairs -> addFurtherStatistics(further.subsection(results.headingOf(pairs.part())), pairs));
    addProvenance(document.appendix("Provenance"));
  }

  private void addSubjects(Section appendix) {
    for (PlottedPairs pairs : plotted) {
      Part part = pairs.part();
      appendix
          .subsection(results.parts().size() > 1 ? part.heading() : "Errors and availability")
          .table(
              "Each subject's errors, over all their pairs.",
              new StatisticTables(part.outcome()).subjects())
          .table(
              "Data availability for each subject.",
              new ParticipantTables(part).availabilityBySubject())
          .figures(
              "wide", part.evidence().sameUnit() ? new ErrorPlots(pairs).bySubject() : List.of());
    }
    if (results.comparisons().isEmpty()) {
      return;
    }
    Section trends =
        appendix
            .subsection("Trends")
            .note(
                "Trends and phases show the usable values as recorded, before any lag is removed or any smoothing is applied.");
    for (Results.Chapter chapter : results.chapters()) {
      RecordingPlots plots = new RecordingPlots(chapter, results);
      trends.figures(plots.areWide() ? "wide trends" : "abreast trends", plots.figures());
    }
    // Blood is drawn too seldom to show a lag, or a response to a phase.
    Section phases = appendix.subsection("Phases");
    Section lags = appendix.subsection("Lag");
    for (Part part : results.parts()) {
      part.study()
          .filter(comparison -> comparison.pairing().mode() != PairingPlan.Mode.DRAW)
          .map(StudyTables::new)
          .ifPresent(
              study -> {
                phases.table("Response to each phase, for " + part.heading() + ".", study.phases());
                lags.table(
                    "Lag of " + part.heading() + "; positive when the test is late. " + study.lag(),
                    study.lags());
              });
    }
    if (phases.hasContent()) {
      phases.note(
          "The baseline is the mean of the last ten values before a phase. Where a phase of recovery follows, a late peak in it counts, and recovery is the time until 90 % of the change is gone.");
    }
  }

  private void addListing(Section appendix) {
    if (results.listed().isEmpty()) {
      appendix.text(
          "Single values are left out of this copy, because its author's role may not export them.");
      return;
    }
    for (Part part : results.parts()) {
      Listing listing = new Listing(part, results.listed().get(), results.zone());
      Section section = appendix.subsection(results.headingOf(part));
      if (listing.isReadable()) {
        section.table(
            "Every value that was considered for " + part.heading() + ".", listing.table());
      } else {
        section.text(
            "Only draws, plateaus and rows of a table are listed, up to %s. These pairs can be saved as CSV from the figures of Accuracy%s."
                .formatted(
                    Format.number(Listing.MAX_ROWS),
                    part.study().isPresent()
                        ? ", and 'concord compare --candidates' writes them with all that was left out"
                        : ""));
      }
    }
  }

  private static void addFurtherStatistics(Section section, PlottedPairs pairs) {
    Part part = pairs.part();
    Agreement agreement = part.findings().agreement();
    StatisticTables tables = new StatisticTables(part.outcome());
    CheckPlots checks = new CheckPlots(pairs);
    BlandAltmanPlots limits = new BlandAltmanPlots(pairs);
    if (part.findings().headline().isNarrowerThan(part.evidence())) {
      section.table(
          "Agreement over all "
              + Summary.size(agreement.pairs())
              + ", also outside the range of the criteria.",
          tables.agreement(agreement));
    }
    section
        .figures(
            "abreast",
            Stream.of(
                    checks.quantiles(),
                    Optional.of(checks.regression()),
                    limits.ratios(),
                    limits.slopingLimits(),
                    checks.fourQuadrants())
                .flatMap(Optional::stream)
                .toList())
        .table("Regression that respects subjects.", tables.mixedLines())
        .table("Correlation, regression and trend.", tables.association())
        .note(
            agreement
                .passingBablok()
                .map(PassingBablok::linearityP)
                .filter(chance -> chance < 0.05 && !agreement.pairs().hasRepeats())
                .map(chance -> "The cusum test finds that the relation is not straight (p < 0.05).")
                .orElse(""))
        .table("Other limits of agreement.", tables.scaledLimits());
  }

  private void addProvenance(Section appendix) {
    List<ComparisonResult> comparisons = results.comparisons();
    appendix.note(results.source());
    if (comparisons.isEmpty()) {
      return;
    }
    StudyState state = comparisons.get(0).state();
    if (!results.plan().isEmpty()) {
      GovernanceEvent.AnalysisPlanned plan = results.plan().get(results.plan().size() - 1).plan();
      Section section =
          appendix
              .subsection("Analysis plan")
              .table(
                  "Versions of the plan. The last one was run.",
                  ConductTables.versions(results.plan(), results.zone()))
              .verbatim(plan.text());
      plan.criteria()
          .forEach(
              (name, text) ->
                  section
                      .text(
                          "The study's own criteria "
                              + name
                              + ", as they were entered with the plan:")
                      .verbatim(text));
    }
    Section read = appendix.subsection("How the files were read");
    comparisons.get(0).assumptions().forEach(read::text);
    appendix
        .subsection("Approval and signatures")
        .table(
            "The approval and consent under which each recording was made.",
            AuditReport.signatures(
                comparisons.stream()
                    .flatMap(comparison -> comparison.runs().stream())
                    .map(run -> run.manifest().id())
                    .distinct()
                    .map(state::recording)
                    .toList(),
                results.zone()));
    appendix
        .subsection("Recordings")
        .table("How each device's values were derived.", StudyTables.provenance(comparisons))
        .note("Head of the ledger: " + state.head());
  }
}
