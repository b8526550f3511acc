package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.internal.mapping.People;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.ApprovalTerms;
import concord.study.internal.folder.ConfigEditor;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Optional;

/**
 * The title, time zone and approval in study.toml. A change keeps the file's comments, and takes an
 * investigator.
 */
public final class StudySettings {
  private final StudyContext context;

  StudySettings(StudyContext context) {
    this.context = context;
  }

  /** Recordings keep the time zone in which they were made. */
  public void setTitleAndZone(String title, ZoneId zone) {
    requireNoNull(title, zone);
    context.run(() -> editor().setTitleAndZone(title, zone));
  }

  /** As the ledger has it. */
  public Optional<ApprovalTerms> approval() {
    return context.call(() -> context.state().authority().approval().map(People::terms));
  }

  /**
   * Enters or changes the approval. The first one makes the study regulated, which cannot be
   * undone.
   *
   * @param reason needed for any but the first
   */
  public void setApproval(ApprovalTerms terms, Optional<String> reason) {
    requireNoNull(terms, reason);
    context.run(() -> editor().setApproval(People.approval(terms), reason));
  }

  private ConfigEditor editor() throws IOException {
    return new ConfigEditor(context.study().reread());
  }
}
