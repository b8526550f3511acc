package concord.app.internal.cli;

import concord.study.internal.event.Consent;
import concord.study.internal.folder.StudyFolder;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A consent, or its waiver. */
final class ConsentOptions {
  @Option(
      names = "--consent",
      paramLabel = "FORM",
      description = "The consent form that was signed.")
  private @Nullable String form;

  @Option(names = "--waiver", paramLabel = "REASON", description = "Why no consent is needed.")
  private @Nullable String waiver;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "When it was signed; today by default.")
  private @Nullable LocalDate date;

  @Option(
      names = "--obtained-by",
      paramLabel = "NAME",
      description = "The member of staff who obtained it; you by default.")
  private @Nullable String obtainedBy;

  @Option(
      names = "--guardian",
      paramLabel = "RELATION",
      description = "Who signed for the subject, such as mother; never a name.")
  private @Nullable String guardian;

  @Option(
      names = "--expires",
      paramLabel = "YYYY-MM-DD",
      description = "Its last day, if it must be renewed.")
  private @Nullable LocalDate expires;

  void check() {
    if ((form == null) == (waiver == null)) {
      throw new WrongUsage("Give either --consent FORM or --waiver REASON.");
    }
  }

  Consent in(StudyFolder study) {
    return new Consent(
        form,
        waiver,
        Objects.requireNonNullElse(date, study.today()),
        Objects.toString(obtainedBy, study.actor().name()),
        guardian,
        expires);
  }
}
