package concord.report.internal.page;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.statistics.Demographics;
import concord.common.internal.text.Format;
import concord.report.internal.content.Part;
import concord.report.internal.content.Results;
import concord.report.internal.document.Document;
import concord.report.internal.document.Section;
import concord.report.internal.document.Table;
import concord.report.internal.plot.PlottedPairs;
import concord.report.internal.text.ConductTables;
import concord.report.internal.text.DemographicsTable;
import concord.report.internal.text.Methods;
import concord.report.internal.text.ParticipantTables;
import concord.report.internal.text.StatisticTables;
import concord.report.internal.text.Summary;
import concord.report.internal.text.VerdictTables;
import concord.study.internal.event.GovernanceEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Lays out the report of {@code agree}, {@code compare} and {@code report}, in the order in which a
 * reviewer reads.
 */
public final class AgreementReport {
  private final Results results;
  private final Document document;
  private final List<PlottedPairs> plotted;

  private AgreementReport(Results results, Document.Imprint imprint) {
    this.results = results;
    this.plotted =
        results.parts().stream().map(part -> new PlottedPairs(part, results.listed())).toList();
    this.document =
        new Document(
            new Document.Masthead(
                imprint, heading(), size(), results.isSimulated(), Summary.standing(results)),
            true);
  }

  public static Document of(Results results, Document.Imprint imprint) {
    AgreementReport report = new AgreementReport(results, imprint);
    report.addSummary();
    report.addFlow();
    report.addDemographics();
    report.addConduct();
    report.addAccuracy();
    report.addMethods();
    new Appendices(results, report.plotted).addTo(report.document);
    return report.document;
  }

  private String heading() {
    return results.chapters().stream()
        .map(
            chapter ->
                chapter.parts().stream().map(part -> part.test().label()).collect(joining(" and "))
                    + " against "
                    + chapter.parts().get(0).reference().label())
        .distinct()
        .collect(joining("; "));
  }

  /** Several analyses have no one size. */
  private String size() {
    List<Part> parts = results.parts();
    return results.chapters().size() > 1
        ? ""
        : parts.stream()
            .map(
                part ->
                    (parts.size() > 1 ? part.test().label() + ": " : "")
                        + Summary.size(part.evidence().pairs()))
            .collect(joining("; "));
  }

  private void addSummary() {
    Section section = document.section("Summary and verdicts").warnings(results.warnings());
    for (Part part : results.parts()) {
      Summary summary = new Summary(part);
      Section own =
          section
              .subsection(results.headingOf(part))
              .headlines(summary.headlines())
              .text(summary.inPlainWords());
      for (Assessment assessment : part.findings().assessments()) {
        own.table(
                assessment.title() + ": " + VerdictTables.tally(assessment) + ".",
                VerdictTables.all(assessment))
            .note(
                "Source: "
                    + assessment.source()
                    + ". Meeting these criteria is not a claim of regulatory conformity.");
      }
    }
  }

  private void addFlow() {
    Section section = document.section("Participant flow");
    for (Part part : results.parts()) {
      ParticipantTables tables = new ParticipantTables(part);
      section
          .subsection(results.headingOf(part))
          .table("Subjects enrolled, left out and analysed.", tables.flow())
          .table("Values considered, left out and paired.", tables.accounting())
          .table("Data availability of " + part.test().label() + ".", tables.availabilityByGroup());
    }
  }

  /** Devices that were tried on the same subjects share a table. */
  private void addDemographics() {
    Section section = document.section("Demographics");
    Map<List<String>, Part> bySubjects = new LinkedHashMap<>();
    results
        .parts()
        .forEach(part -> bySubjects.putIfAbsent(part.evidence().pairs().subjects(), part));
    bySubjects
        .values()
        .forEach(
            part ->
                section.table(
                    bySubjects.size() > 1
                        ? "The subjects of " + part.heading() + "."
                        : "The subjects who were analysed.",
                    DemographicsTable.of(part)));
    if (results.isOfStudy() && !section.hasContent()) {
      section.text("No sex, age, skin tone or the like was entered for these subjects.");
    }
  }

  private void addConduct() {
    if (!results.isOfStudy()) {
      return;
    }
    ConductTables tables = new ConductTables(results);
    Table deviations = tables.notes(GovernanceEvent.Noted.Kind.DEVIATION);
    Table adverseEvents = tables.notes(GovernanceEvent.Noted.Kind.ADVERSE_EVENT);
    document
        .section("Deviations and adverse events")
        .text(
            "The ledger holds %s and %s."
                .formatted(count(deviations, "deviation"), count(adverseEvents, "adverse event")))
        .table("Deviations from the protocol.", deviations)
        .table("Adverse events.", adverseEvents)
        .table("Interruptions of the protocol.", tables.interruptions())
        .table("Withdrawals.", tables.withdrawals())
        .table(
            "Attributes that were changed after enrolment.",
            tables.corrections(
                Stream.concat(
                        Demographics.USUAL.stream(),
                        results.comparisons().stream()
                            .flatMap(one -> one.request().statistics().attributes().stream()))
                    .collect(toSet())))
        .table("Values that were excluded, in any device's recording.", tables.exclusions());
  }

  private void addAccuracy() {
    Section section = document.section("Accuracy");
    for (PlottedPairs pairs : plotted) {
      new AccuracySection(pairs).addTo(section.subsection(results.headingOf(pairs.part())));
    }
    Section between = section.subsection("Between the test devices");
    results
        .chapters()
        .forEach(
            chapter ->
                between.table(
                    "Paired differences against "
                        + chapter.parts().get(0).reference().label()
                        + ", over the headline's range.",
                    StatisticTables.differences(chapter)));
  }

  private void addMethods() {
    Methods methods = new Methods(results);
    Section section = document.section("Methods");
    methods.pairing().forEach(section::text);
    methods.statistics().forEach(section::text);
    section.subsection("References").references(methods.references());
  }

  private static String count(Table table, String noun) {
    return table.rows().isEmpty() ? "no " + noun : Format.count(table.rows().size(), noun);
  }
}
