package concord.study.internal.audit;

import static java.util.Objects.requireNonNull;

import concord.common.internal.table.Csv;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The ledger in words: who did what, when, from which value to which, and why. */
public final class AuditTrail {
  private static final List<String> HEADER =
      List.of(
          "site",
          "entry",
          "time",
          "user",
          "logged_in",
          "action",
          "subject",
          "recording",
          "old",
          "new",
          "reason",
          "hash");

  private final StudyFolder study;

  /**
   * One entry. {@code site} is empty for the study's own, and {@code loggedIn} false for a user of
   * the operating system.
   */
  public record Row(
      String site,
      int entry,
      Instant time,
      String user,
      boolean loggedIn,
      String action,
      String subject,
      String recording,
      String oldValue,
      String newValue,
      String reason,
      String hash) {}

  public AuditTrail(StudyFolder study) {
    this.study = study;
  }

  public List<Row> rows(Optional<String> subject, Optional<String> recording) throws IOException {
    study.require(Privilege.READ);
    StudyState state = study.state();
    subject.ifPresent(state::subject);
    Optional<String> id = recording.map(given -> state.recording(given).id());
    ChangeDescriber changes = new ChangeDescriber(state, study.config().zone());
    return state.history().stream()
        .flatMap(item -> changes.of(item).stream().map(change -> row(item, change)))
        .toList()
        .stream()
        .filter(
            row ->
                subject.map(row.subject()::equals).orElse(true)
                    && id.map(row.recording()::equals).orElse(true))
        .toList();
  }

  public static String csv(List<Row> rows) throws IOException {
    StringWriter out = new StringWriter();
    Csv csv = new Csv(out, HEADER);
    for (Row row : rows) {
      csv.row(
          row.site(),
          String.valueOf(row.entry()),
          Csv.time(row.time()),
          row.user(),
          String.valueOf(row.loggedIn()),
          row.action(),
          row.subject(),
          row.recording(),
          row.oldValue(),
          row.newValue(),
          row.reason(),
          row.hash());
    }
    csv.flush();
    return out.toString();
  }

  private static Row row(HistoryEntry item, ChangeDescriber.Change change) {
    LedgerEntry entry = item.entry();
    return new Row(
        item.site().map(GovernanceEvent.Merged::title).orElse(""),
        entry.seq(),
        entry.time(),
        entry.user(),
        entry.proof() != null,
        change.action(),
        change.subject(),
        change.recording(),
        change.from(),
        change.to(),
        change.reason(),
        requireNonNull(entry.hash()));
  }
}
