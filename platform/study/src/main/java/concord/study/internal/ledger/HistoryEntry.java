package concord.study.internal.ledger;

import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import java.util.Optional;

/**
 * An entry as it counts in one study.
 *
 * @param event the entry's, less any part about recordings that were not merged
 * @param site the merge that brought it; empty for the study's own
 */
public record HistoryEntry(
    LedgerEntry entry, LedgerEvent event, Optional<GovernanceEvent.Merged> site) {}
