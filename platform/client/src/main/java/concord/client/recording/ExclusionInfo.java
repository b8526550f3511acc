package concord.client.recording;

import java.time.Instant;
import java.util.Optional;

/**
 * Values that are left out of results. A part that is empty narrows nothing.
 *
 * @param number counted from 1 in each recording
 * @param description what is left out, in words
 */
public record ExclusionInfo(
    int number,
    Optional<String> device,
    Optional<String> channel,
    Optional<Instant> from,
    Optional<Instant> to,
    String reason,
    String description) {}
