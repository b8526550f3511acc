package concord.report.internal.text;

import concord.agreement.Pairs;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.PairedRecording;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.pairing.Candidate;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.report.internal.content.Part;
import concord.report.internal.document.Table;
import concord.study.internal.state.Phase;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;

/** The line listing: each draw, plateau or row of a table, and whether it became a pair. */
public record Listing(Part part, Predicate<String> listed, ZoneId zone) {
  public static final int MAX_ROWS = 10_000;

  /**
   * Whether its lines are few enough, and each of enough weight, to be read. A device's every
   * second is not.
   */
  public boolean isReadable() {
    return part.outcome().considered() <= MAX_ROWS
        && part.study().map(comparison -> comparison.pairing().isOccasional()).orElse(true);
  }

  public Table table() {
    return part.study().map(this::candidates).orElseGet(this::rows);
  }

  private Table candidates(ComparisonResult comparison) {
    Table table =
        Table.of(
            "listing",
            "lllrrrl",
            "Subject",
            "Time",
            "Phase",
            referenceTitle(),
            testTitle(),
            "Difference",
            "Note");
    for (PairedRecording paired : comparison.recordings()) {
      List<Phase> phases = paired.tracks().recording().phases();
      for (Candidate candidate :
          listed.test(paired.tracks().subject()) ? paired.candidates() : List.<Candidate>of()) {
        Instant time = Durations.ofEpochMicros(candidate.timeMicros());
        double test = candidate.testValue();
        double reference = candidate.referenceValue();
        table.row(
            paired.tracks().subject(),
            Format.moment(time, zone),
            phases.stream()
                .filter(phase -> phase.contains(time))
                .map(Phase::name)
                .findFirst()
                .orElse(""),
            value(reference),
            value(test),
            candidate.isPair() ? difference(test, reference) : "",
            candidate
                .excluded()
                .map(reason -> "left out: " + reason.words())
                .orElseGet(() -> note(test, reference)));
      }
    }
    return table;
  }

  private Table rows() {
    Table table =
        Table.of(
            "listing",
            "rlrrrl",
            "Line",
            "Subject",
            referenceTitle(),
            testTitle(),
            "Difference",
            "Note");
    Pairs pairs = part.evidence().pairs();
    for (int pair = 0; pair < pairs.size(); pair++) {
      double test = pairs.test(pair);
      double reference = pairs.reference(pair);
      table.row(
          String.valueOf(part.evidence().moments().ofPair().applyAsLong(pair)),
          pairs.subjects().get(pairs.subject(pair)),
          value(reference),
          value(test),
          difference(test, reference),
          note(test, reference));
    }
    return table;
  }

  private String note(double test, double reference) {
    Findings.Headline headline = part.findings().headline();
    if (!headline.covers(reference)) {
      return "outside the range of the criteria";
    }
    return headline.isOutlying(test - reference) ? "outlier" : "";
  }

  private String value(double value) {
    return part.evidence().sameUnit() || Double.isNaN(value)
        ? part.rounding().number(value)
        : Format.digits(value, 5);
  }

  private String difference(double test, double reference) {
    return part.evidence().sameUnit() ? part.rounding().number(test - reference) : "";
  }

  private String referenceTitle() {
    return Format.titled("Reference", part.evidence().reference().unit());
  }

  private String testTitle() {
    return Format.titled("Test", part.evidence().test().unit());
  }
}
