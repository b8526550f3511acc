package concord.client.people;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * The terms of an ethics board's approval, as in the table {@code [irb]} of study.toml.
 *
 * @param expires the last day; empty if no continuing review is required
 * @param waiver whether the board has waived consent
 * @param excludeWithdrawn whether analyses leave out what was recorded before a withdrawal
 */
public record ApprovalTerms(
    String number,
    String protocolVersion,
    LocalDate approved,
    Optional<LocalDate> expires,
    List<String> consentForms,
    boolean waiver,
    boolean suspended,
    boolean excludeWithdrawn) {
  public ApprovalTerms {
    consentForms = List.copyOf(consentForms);
  }
}
