package concord.study.internal.event;

import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.text.UserText;
import concord.study.internal.config.Approval;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A subject's consent, or the waiver of it.
 *
 * @param form the one that was signed; null under a waiver
 * @param guardian how the person who signed for the subject is related to them; never a name
 * @param expires the last day, where consent must be renewed
 */
public record Consent(
    @Nullable String form,
    @Nullable String waiver,
    LocalDate date,
    String obtainedBy,
    @Nullable String guardian,
    @Nullable LocalDate expires) {
  public static Consent signed(String form, LocalDate date, String obtainedBy) {
    return new Consent(form, null, date, obtainedBy, null, null);
  }

  public static Consent waived(String reason, LocalDate date, String by) {
    return new Consent(null, reason, date, by, null, null);
  }

  /** Checks what a user typed. */
  public void check(LocalDate today) {
    if ((form == null) == (waiver == null)) {
      throw new RefusedException(
          "Name either the consent form that was signed or the reason for a waiver.");
    }
    UserText.check(Objects.toString(form, waiver), "A consent form or a waiver");
    UserText.check(obtainedBy, "The name of who obtained consent");
    Optional.ofNullable(guardian)
        .ifPresent(relation -> UserText.check(relation, "The guardian's relation"));
    if (date.isAfter(today) || (expires != null && expires.isBefore(date))) {
      throw new RefusedException(
          "Consent cannot be dated after today, " + today + ", nor expire before its date.");
    }
  }

  /** Why it does not count on that day. */
  public Optional<String> flaw(Optional<Approval> approval, LocalDate day) {
    if (expires != null && day.isAfter(expires)) {
      return Optional.of("it expired after " + expires);
    }
    if (form == null) {
      return approval
          .filter(terms -> !terms.waiver())
          .map(terms -> "the approval allows no waiver");
    }
    return approval
        .filter(terms -> !terms.consentForms().contains(form))
        .map(
            terms ->
                "'%s' is not an approved form. %s"
                    .formatted(form, Spelling.advice(form, terms.consentForms())));
  }

  public String describe() {
    return (form == null ? "waiver: " + waiver : "consent: " + form)
        + ", "
        + date
        + ", by "
        + obtainedBy
        + (guardian == null ? "" : ", signed by " + guardian)
        + (expires == null ? "" : ", until " + expires);
  }
}
