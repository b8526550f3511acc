package concord.analysis.internal.timing;

import java.time.Instant;
import java.util.Optional;

/**
 * How one sample gets its aligned time.
 *
 * @param clockSeconds the device's clock, from the line's origin; NaN if arrival time counts
 * @param arrival empty for an imported file
 */
public record SampleTiming(ClockLine line, double clockSeconds, Optional<Instant> arrival) {}
