package concord.fhir.internal.push;

import concord.fhir.internal.Entry;
import java.util.Optional;

/**
 * A resource that the server lacks, or has in another form.
 *
 * @param before what is known of earlier sending
 * @param after the receipt that it earns
 */
record Change(Entry entry, Optional<Receipt> before, Receipt after) {
  boolean isRetraction() {
    return after.state() == Receipt.State.RETRACTED;
  }

  /** Whether the receipts show that the server has it in another form. */
  boolean isAmendment() {
    return after.state() == Receipt.State.AMENDED;
  }

  /** Whether it was offered before with other content. */
  boolean hasChanged() {
    return before.filter(receipt -> receipt.digest() != after.digest()).isPresent();
  }

  /** Whether the server may have it, by the receipts. */
  boolean mayBeThere() {
    return isInDoubt()
        || isAmendment()
        || isRetraction()
        || before.filter(receipt -> receipt.state() == Receipt.State.PROVISIONAL).isPresent();
  }

  /** Whether it was sent before, and no answer came. */
  boolean isInDoubt() {
    return before.filter(receipt -> receipt.state() == Receipt.State.UNANSWERED).isPresent();
  }
}
