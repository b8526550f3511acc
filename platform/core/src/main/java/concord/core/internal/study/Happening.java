package concord.core.internal.study;

import java.util.Optional;

/**
 * An entry as it counts in one study.
 *
 * @param event the entry's, less any part about recordings that were not merged
 * @param site the merge that brought it; empty for the study's own
 */
public record Happening(LedgerEntry entry, LedgerEvent event, Optional<Governance.Merged> site) {}
