package concord.client.analysis;

import java.time.Instant;
import java.util.Optional;

/**
 * One version of a study's analysis plan, as the ledger has it.
 *
 * @param version from 1
 * @param recordingsBefore how many recordings of subjects had been made by then
 */
public record PlanInfo(
    int version,
    Instant entered,
    String user,
    Optional<String> reason,
    int recordingsBefore,
    String text) {}
