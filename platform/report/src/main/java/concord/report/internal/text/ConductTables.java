package concord.report.internal.text;

import static java.util.stream.Collectors.toSet;

import concord.analysis.internal.comparison.ParticipantFlow;
import concord.common.internal.text.Format;
import concord.report.internal.content.Results;
import concord.report.internal.document.Table;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.Mark;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.state.PlanVersion;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import concord.study.internal.state.Subject;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the ledger says of a study's conduct. It covers every subject whom an analysis chose, also
 * those who gave no pair.
 */
public final class ConductTables {
  private final StudyState state;
  private final ZoneId zone;
  private final Set<String> subjects;

  /** Needs a comparison in a study. */
  public ConductTables(Results results) {
    this.state = results.comparisons().get(0).state();
    this.zone = results.zone();
    this.subjects =
        results.comparisons().stream()
            .flatMap(
                comparison -> {
                  List<String> others = ParticipantFlow.of(comparison).notChosen();
                  return state.subjects().stream()
                      .map(Subject::code)
                      .filter(code -> !others.contains(code));
                })
            .collect(toSet());
  }

  /** Those about the study as a whole are included. */
  public Table notes(GovernanceEvent.Noted.Kind kind) {
    Table table = Table.of("conduct", "llll", "Subject", "Entered", "By", "What happened");
    for (HistoryEntry item : state.history()) {
      if (item.event() instanceof GovernanceEvent.Noted note
          && note.kind() == kind
          && (note.subject() == null || subjects.contains(note.subject()))) {
        table.row(
            Objects.requireNonNullElse(note.subject(), "the study"),
            Format.moment(item.entry().time(), zone),
            item.entry().user(),
            note.text());
      }
    }
    return table;
  }

  /** Where a protocol's limit was passed, a phase was cut short or the protocol was given up. */
  public Table interruptions() {
    Map<Mark.Kind, String> kinds =
        Map.of(
            Mark.Kind.LIMIT,
            "A limit was passed",
            Mark.Kind.SKIP,
            "A phase was cut short",
            Mark.Kind.ABORT,
            "The protocol was aborted");
    Table table = Table.of("conduct", "llll", "Subject", "When", "Event", "Note");
    recordings()
        .forEach(
            recording ->
                recording.marks().stream()
                    .filter(mark -> kinds.containsKey(mark.kind()))
                    .forEach(
                        mark ->
                            table.row(
                                recording.manifest().subject(),
                                Format.moment(mark.time(), zone),
                                kinds.getOrDefault(mark.kind(), ""),
                                mark.text())));
    return table;
  }

  public Table withdrawals() {
    Table table = Table.of("conduct", "lll", "Subject", "Their data", "Reason");
    state.subjects().stream()
        .filter(subject -> subjects.contains(subject.code()))
        .forEach(
            subject ->
                subject
                    .withdrawal()
                    .ifPresent(
                        withdrawal ->
                            table.row(
                                subject.code(),
                                subject.isAnalysed()
                                    ? "is in the statistics and plots, but not in the listing"
                                    : "is left out",
                                Objects.requireNonNullElse(
                                    withdrawal.reason(), "none was given"))));
    return table;
  }

  /** Corrections of the attributes that a report shows, since one can change a verdict. */
  public Table corrections(Set<String> shown) {
    Table table = Table.of("conduct", "lllll", "Subject", "Entered", "By", "Change", "Reason");
    Map<String, Map<String, String>> known = new HashMap<>();
    for (HistoryEntry item : state.history()) {
      if (item.event() instanceof GovernanceEvent.Enrolled enrolled) {
        known.put(enrolled.subject(), enrolled.attributes());
      } else if (item.event() instanceof GovernanceEvent.Described described
          && subjects.contains(described.subject())) {
        Map<String, String> before = known.getOrDefault(described.subject(), Map.of());
        known.put(described.subject(), described.attributes());
        shown.stream()
            .sorted()
            .filter(name -> !Objects.equals(before.get(name), described.attributes().get(name)))
            .forEach(
                name ->
                    table.row(
                        described.subject(),
                        Format.moment(item.entry().time(), zone),
                        item.entry().user(),
                        "%s from %s to %s"
                            .formatted(
                                name,
                                before.getOrDefault(name, "none"),
                                described.attributes().getOrDefault(name, "none")),
                        described.reason()));
      }
    }
    return table;
  }

  public Table exclusions() {
    Table table = Table.of("exclusions conduct", "lll", "Subject", "Excluded", "Reason");
    recordings()
        .flatMap(recording -> recording.currentRuns().stream())
        .flatMap(
            run ->
                run.amendments().exclusions().stream()
                    .map(
                        exclusion ->
                            List.of(
                                run.manifest().subject(),
                                exclusion.describe(zone),
                                exclusion.reason())))
        .distinct()
        .forEach(table.rows()::add);
    return table;
  }

  public static Table versions(List<PlanVersion> plan, ZoneId zone) {
    Table table =
        Table.of(
            "conduct", "rllrl", "Version", "Entered", "By", "Recordings made before", "Reason");
    plan.forEach(
        version ->
            table.row(
                String.valueOf(version.number()),
                Format.moment(version.entry().time(), zone),
                version.entry().user(),
                Format.number(version.recordingsBefore()),
                Objects.requireNonNullElse(version.plan().reason(), "")));
    return table;
  }

  private Stream<Recording> recordings() {
    return state.recordings().stream()
        .filter(recording -> subjects.contains(recording.manifest().subject()));
  }
}
