package concord.client.people;

import concord.client.common.Request;
import java.time.LocalDate;
import java.util.Optional;

/** A subject's consent, or the waiver of it. */
public final class ConsentRequest extends Request<ConsentRequest> {

  private final Optional<String> form;
  private final Optional<String> waiver;
  private Optional<LocalDate> date = Optional.empty();
  private Optional<String> obtainedBy = Optional.empty();
  private Optional<String> guardian = Optional.empty();
  private Optional<LocalDate> expiry = Optional.empty();

  private ConsentRequest(Optional<String> form, Optional<String> waiver) {
    super(ConsentRequest.class);
    this.form = form;
    this.waiver = waiver;
  }

  /** Names the consent form that was signed. */
  public static ConsentRequest signed(String form) {
    return new ConsentRequest(Optional.of(form), Optional.empty());
  }

  /** Says why no consent is needed. */
  public static ConsentRequest waived(String reason) {
    return new ConsentRequest(Optional.empty(), Optional.of(reason));
  }

  /** When it was signed. The default is today. */
  public ConsentRequest withDate(LocalDate date) {
    return with(copy -> copy.date = Optional.of(date));
  }

  /** The member of staff who obtained it. The default is the user. */
  public ConsentRequest withObtainedBy(String obtainedBy) {
    return with(copy -> copy.obtainedBy = Optional.of(obtainedBy));
  }

  /**
   * How the person who signed for the subject is related to them, such as "mother". Never a name.
   */
  public ConsentRequest withGuardian(String guardian) {
    return with(copy -> copy.guardian = Optional.of(guardian));
  }

  /** Its last day, if it must be renewed. */
  public ConsentRequest withExpiry(LocalDate expiry) {
    return with(copy -> copy.expiry = Optional.of(expiry));
  }

  public Optional<String> form() {
    return form;
  }

  public Optional<String> waiver() {
    return waiver;
  }

  public Optional<LocalDate> date() {
    return date;
  }

  public Optional<String> obtainedBy() {
    return obtainedBy;
  }

  public Optional<String> guardian() {
    return guardian;
  }

  public Optional<LocalDate> expiry() {
    return expiry;
  }
}
