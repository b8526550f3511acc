package concord.report.internal.text;

import static java.util.stream.Collectors.joining;

import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.pairing.PairingPlan;
import concord.report.internal.content.Part;
import concord.report.internal.content.Results;
import java.util.ArrayList;
import java.util.List;

/** Comparisons as plain text. */
public final class OutcomeText {
  private static final int MAX_LAGS_SHOWN = 20;

  private final PlainText text = new PlainText();

  private OutcomeText() {}

  /** The heading and the main table of each test device. */
  public static String headlines(Results results) {
    return results.parts().stream()
        .map(part -> new OutcomeText().addHeadline(part).toString())
        .collect(joining("\n\n"));
  }

  public static String of(Results results) {
    return pieces(results).stream()
        .map(PlainText::toString)
        .filter(piece -> !piece.isEmpty())
        .collect(joining("\n\n"));
  }

  /** The same, before it is laid out. */
  public static List<PlainText.Block> blocks(Results results) {
    return pieces(results).stream().flatMap(piece -> piece.blocks().stream()).toList();
  }

  private static List<PlainText> pieces(Results results) {
    List<PlainText> pieces = new ArrayList<>();
    for (Results.Chapter chapter : results.chapters()) {
      chapter.parts().forEach(part -> pieces.add(new OutcomeText().addAll(part)));
      pieces.add(new PlainText().columns(StatisticTables.differences(chapter)));
    }
    pieces.add(new PlainText().line(Summary.standing(results)));
    return pieces;
  }

  private PlainText addHeadline(Part part) {
    StatisticTables tables = new StatisticTables(part.outcome());
    Findings.Headline headline = part.findings().headline();
    text.line(
        part.heading()
            + ": "
            + Summary.size(part.evidence().pairs())
            + (part.outcome().simulated() ? " (SIMULATED data)" : ""));
    if (headline.isNarrowerThan(part.evidence())) {
      text.line("Of the " + new Summary(part).scope() + ":");
    }
    return text.columns(
        part.evidence().sameUnit() ? tables.agreement(headline.agreement()) : tables.association());
  }

  private PlainText addAll(Part part) {
    Findings findings = part.findings();
    Summary summary = new Summary(part);
    StatisticTables tables = new StatisticTables(part.outcome());
    addHeadline(part).line(summary.method());
    summary.availabilityInWords().ifPresent(text::line);
    if (findings.headline().isNarrowerThan(part.evidence())) {
      text.line("\nOf all pairs:").columns(tables.agreement(findings.agreement()));
    }
    if (part.evidence().sameUnit()) {
      text.table(tables.association());
    }
    text.table(tables.mixedLines());
    addGroups(part);
    if (!part.outcome().excluded().isEmpty()) {
      ParticipantTables participants = new ParticipantTables(part);
      text.table(participants.accounting()).table(participants.availabilityByGroup());
    }
    text.criteria(findings.assessments());
    part.study().ifPresent(this::addPairing);
    return text;
  }

  private void addGroups(Part part) {
    Findings findings = part.findings();
    GroupTables groups = new GroupTables(part);
    text.table(groups.ranges());
    findings
        .subgroups()
        .forEach(found -> text.table(groups.subgroups(found)).table(groups.differences(found)));
    text.table(groups.monkGroups()).table(groups.ita());
    findings
        .model()
        .map(model -> new ModelTables(model, part.rounding()))
        .ifPresent(
            model -> text.table(model.effects()).line(model.inWords()).table(model.biasByGroup()));
    findings
        .detections()
        .forEach(
            detection ->
                text.line("\n" + groups.inWords(detection)).columns(groups.detection(detection)));
  }

  private void addPairing(ComparisonResult comparison) {
    StudyTables tables = new StudyTables(comparison);
    if (comparison.recordings().size() <= MAX_LAGS_SHOWN
        && comparison.pairing().mode() != PairingPlan.Mode.DRAW) {
      text.table(tables.lags());
    }
    text.line("").line(tables.lag()).line(tables.pairing()).line(tables.runs());
  }
}
