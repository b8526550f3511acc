package concord.report.internal.page;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import concord.common.internal.text.Format;
import concord.report.internal.document.Document;
import concord.report.internal.document.Table;
import concord.study.internal.audit.AuditTrail;
import concord.study.internal.event.Custody;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;

/** The audit trail as a page to read or print. */
public final class AuditReport {
  private AuditReport() {}

  public static Document of(
      List<AuditTrail.Row> rows, StudyState state, Document.Imprint imprint, ZoneId zone) {
    Document document =
        new Document(
            new Document.Masthead(
                imprint, "Audit trail", Format.count(rows.size(), "event"), false, ""),
            false);
    document
        .opening()
        .text(state.authority().approval().map(approval -> approval.describe() + ".").orElse(""));
    Set<String> shown = rows.stream().map(AuditTrail.Row::recording).collect(toSet());
    document
        .section("Signatures")
        .table(
            signatures(
                state.recordings().stream()
                    .filter(recording -> shown.contains(recording.id()))
                    .toList(),
                zone));
    Table table =
        Table.of("provenance", "rlllll", "Entry", "When and who", "What", "Old", "New", "Why");
    rows.forEach(
        row ->
            table.row(
                String.valueOf(row.entry()),
                Format.moment(row.time(), zone)
                    + "\n"
                    + row.user()
                    + (row.loggedIn() ? "" : " (system user)")
                    + (row.site().isEmpty() ? "" : "\nat " + row.site()),
                String.join("\n", row.action(), row.subject(), row.recording()).strip(),
                row.oldValue(),
                row.newValue(),
                row.reason()));
    document.section("Events").table(table).note("Head of the ledger: " + state.head());
    return document;
  }

  /** Empty where nothing is regulated or signed. */
  static Table signatures(List<Recording> recordings, ZoneId zone) {
    Table table =
        Table.of("provenance signatures", "lll", "Subject and recording", "Recorded", "Signatures");
    for (Recording recording : recordings) {
      Custody custody = recording.custody();
      if (custody.basis().isPresent() || !custody.signatures().isEmpty()) {
        table.row(
            recording.manifest().subject() + "\n" + recording.id(),
            "by "
                + custody.recordedBy()
                + custody.site().map(" at "::concat).orElse("")
                + custody.basis().map(basis -> "\n" + basis.describe()).orElse(""),
            custody.signatures().isEmpty()
                ? "none"
                : custody.signatures().stream()
                    .map(signature -> signature.describe(zone))
                    .collect(joining("\n")));
      }
    }
    return table;
  }
}
