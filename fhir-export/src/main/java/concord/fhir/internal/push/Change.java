package concord.fhir.internal.push;

import concord.fhir.internal.Entry;
import java.util.Optional;

/**
 * A resource that the server lacks, or has in another form.
 *
 * @param before what is known of earlier sending
 * @param after the receipt that it earns
 */
record Change(Entry entry, Optional<Receipt> before, Wanted wanted, Receipt after) {
  boolean isRetraction() {
    return after.state() == Receipt.State.RETRACTED;
  }

  /** Whether it was offered before with other content. */
  boolean hasChanged() {
    return before.filter(receipt -> receipt.digest() != after.digest()).isPresent();
  }
}
