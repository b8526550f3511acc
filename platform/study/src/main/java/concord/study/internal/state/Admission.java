package concord.study.internal.state;

import concord.study.internal.config.Approval;
import concord.study.internal.event.Consent;
import concord.study.internal.event.Custody;
import concord.study.internal.event.Manifest;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;

/** Checks the approval and then the consent, before an enrolment or a recording. */
public final class Admission {
  private Admission() {}

  /** Refuses a subject who may not be recorded on that day. The bench needs no approval. */
  public static Optional<Custody.Basis> toRecord(StudyState state, String code, LocalDate day) {
    if (code.equals(Manifest.BENCH)) {
      return Optional.empty();
    }
    Subject subject = state.subject(code);
    if (subject.isWithdrawn()) {
      throw new AdmissionException(
          code + " has withdrawn from the study, and may not be recorded.");
    }
    Optional<Approval> approval = current(state, day);
    subject
        .consent()
        .flaw(approval, day)
        .ifPresent(
            flaw -> {
              throw new AdmissionException(
                  "%s has no current consent: %s. Renew it with 'concord consent %s'."
                      .formatted(code, flaw.replaceFirst("\\.$", ""), code));
            });
    return approval.map(
        terms ->
            new Custody.Basis(terms.number(), terms.protocolVersion(), subject.consent().form()));
  }

  /** Only a warning: a device's clock may be wrong, and the consent may renew an earlier one. */
  public static Optional<String> doubtAbout(StudyState state, Manifest imported, ZoneId zone) {
    if (imported.isBench() || !imported.dated() || state.authority().approval().isEmpty()) {
      return Optional.empty();
    }
    LocalDate day = LocalDate.ofInstant(imported.start(), zone);
    LocalDate consented = state.subject(imported.subject()).consent().date();
    return state
        .authority()
        .approval()
        .flatMap(terms -> terms.lapse(day))
        .or(
            () ->
                day.isBefore(consented)
                    ? Optional.of(imported.subject() + " consented on " + consented)
                    : Optional.empty())
        .map(
            why ->
                "%s, but these files are of %s. If their clock was right, check that the data may be used."
                    .formatted(why, day));
  }

  public static void checkConsent(StudyState state, Consent consent, LocalDate day) {
    consent
        .flaw(current(state, day), day)
        .ifPresent(
            flaw -> {
              throw new AdmissionException(
                  "That consent does not count: " + flaw.replaceFirst("\\.$", "") + ".");
            });
  }

  private static Optional<Approval> current(StudyState state, LocalDate day) {
    Optional<Approval> approval = state.authority().approval();
    approval
        .flatMap(terms -> terms.lapse(day))
        .ifPresent(
            lapse -> {
              throw new AdmissionException(
                  lapse
                      + ", so nobody may be enrolled or recorded. When the board allows it, change [irb] in study.toml.");
            });
    return approval;
  }
}
