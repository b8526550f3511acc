package concord.study.internal.ledger;

import concord.study.internal.event.LedgerEvent;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line of the ledger.
 *
 * @param previous the hash of the line before; empty on the first
 * @param proof the signature of the line up to this key, if its user had logged in
 * @param hash the SHA-256 of the line up to this key; null only until the line is written
 */
public record LedgerEntry(
    int format,
    int seq,
    Instant time,
    String user,
    String previous,
    LedgerEvent event,
    @Nullable String proof,
    @Nullable String hash) {}
