package concord.client.capture;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Where a running protocol stands.
 *
 * @param number of the phase, from 1
 * @param left the time until a timed phase ends, or the least that another must still last
 * @param limits a notice for each of the protocol's limits that is passed, or lately was
 */
public record ProtocolStatus(
    ProtocolInfo.Step phase,
    int number,
    int phaseCount,
    Optional<Duration> left,
    List<String> limits) {}
