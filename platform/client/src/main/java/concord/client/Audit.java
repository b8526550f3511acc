package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.index.IndexCheck;
import concord.client.analysis.OutputFiles;
import concord.client.common.ConcordException;
import concord.client.common.InvalidRequestException;
import concord.client.internal.mapping.People;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.AuditEntry;
import concord.client.people.Verification;
import concord.exchange.internal.export.Exports;
import concord.report.internal.page.AuditReport;
import concord.study.internal.audit.AuditTrail;
import concord.study.internal.audit.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Who did what in a study and when, with old and new values and the reason. */
public final class Audit {
  private final StudyContext context;
  private final Optional<String> subject;
  private final Optional<String> recording;

  Audit(StudyContext context) {
    this(context, Optional.empty(), Optional.empty());
  }

  private Audit(StudyContext context, Optional<String> subject, Optional<String> recording) {
    this.context = context;
    this.subject = subject;
    this.recording = recording;
  }

  /** The part of the trail that concerns one subject. */
  public Audit ofSubject(String code) {
    requireNoNull(code);
    return new Audit(context, Optional.of(code), recording);
  }

  /** The part of the trail that concerns one recording. */
  public Audit ofRecording(String id) {
    requireNoNull(id);
    return new Audit(context, subject, Optional.of(id));
  }

  /** Oldest first. */
  public List<AuditEntry> entries() {
    return context.call(() -> rows().stream().map(People::entry).toList());
  }

  /**
   * Writes the trail to a new .csv or .html file, which is itself entered in the ledger.
   *
   * @param command as for {@link OutputFiles#withCommand}; may be empty
   */
  public void write(Path file, List<String> command) {
    requireNoNull(file, command);
    if (!file.toString().matches("(?i).*\\.(csv|html)")) {
      throw new InvalidRequestException("out", "must be a name that ends in .csv or .html.");
    } else if (Files.exists(file)) {
      throw new ConcordException(file + " exists, and is not replaced. Choose another name.");
    }
    context.run(
        () -> {
          String text =
              file.toString().matches("(?i).*csv")
                  ? AuditTrail.csv(rows())
                  : AuditReport.of(
                          rows(), context.state(), context.imprint(command), context.zone())
                      .html();
          Exports.publish(context.study(), "audit", Map.of(file, text));
        });
  }

  /**
   * As {@link Concord#verify(Path, String)}, for a study that is open. It always checks the whole
   * study.
   */
  public Verification verify(Optional<String> earlierHead) {
    requireNoNull(earlierHead);
    return context.callAsAnyone(
        () ->
            People.verification(
                Verifier.of(
                    context.study().folder(),
                    earlierHead,
                    context::study,
                    IndexCheck::faults,
                    context.notices())));
  }

  private List<AuditTrail.Row> rows() throws IOException {
    return new AuditTrail(context.study()).rows(subject, recording);
  }
}
