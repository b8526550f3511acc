package concord.client.people;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;

/**
 * One change in the audit trail. Parts that do not apply are empty.
 *
 * @param site the title of the merged study that made it; empty for the study's own
 * @param entry its number in that study's ledger
 * @param loggedIn false for a user of the operating system
 */
public record AuditEntry(
    String site,
    int entry,
    Instant time,
    String user,
    boolean loggedIn,
    String action,
    String subject,
    String recording,
    @JsonProperty("old") String oldValue,
    @JsonProperty("new") String newValue,
    String reason,
    String hash) {}
