package concord.analysis.internal.timing;

import concord.study.internal.clock.ClockCorrection;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/**
 * One straight piece of the mapping from a device's clock to UTC. A reading {@code s} seconds after
 * {@code origin} was made {@code offsetSeconds + s * (1 + drift)} seconds after {@code anchor}. The
 * user's correction is applied to that. The index stores these lines, and its view {@code trend}
 * does this arithmetic.
 *
 * @param origin a reading of the device's clock, from that clock's zero
 */
public record ClockLine(
    Source source,
    Duration origin,
    Instant anchor,
    double offsetSeconds,
    double drift,
    ClockCorrection.Line correction) {
  /** Where a line comes from. */
  public enum Source {
    /** Fitted to the arrival of the device's messages. */
    FITTED,
    /** The device's own clock is trusted. The anchor accounts for its zone, date or start. */
    DEVICE,
    /** The device has no usable clock, so arrival time counts. */
    ARRIVAL,
    /** A blood gas takes the time of the mark to which it is tied. */
    MARK;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
