package concord.analysis.internal.comparison;

import concord.analysis.internal.findings.StatisticsPlan;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.pairing.ResponseFilter;
import java.time.Duration;
import java.util.Optional;

/**
 * What to compare, and how.
 *
 * @param test a device and channel, as in {@code proto.spo2}; {@code 1/proto.ratio} for its inverse
 * @param correlationOnly whether channels of different units are wanted
 * @param trendInterval between the pairs whose changes are compared for direction
 */
public record ComparisonPlan(
    String test,
    String reference,
    Scope scope,
    PairingPlan pairing,
    LagPlan lag,
    ResponseFilter responseFilter,
    boolean correlationOnly,
    Duration trendInterval,
    StatisticsPlan statistics) {
  /**
   * What to do about lag.
   *
   * @param removed positive when the test is late; empty to remove each recording's own estimate
   * @param longest how far to search, either way
   * @param takesOffsets whether clocks that are further apart give the estimate, and not only a
   *     warning
   * @param removesDrift whether an estimate that drifts is removed as a line
   */
  public record LagPlan(
      Optional<Duration> removed, Duration longest, boolean takesOffsets, boolean removesDrift) {}

  /** Of a test or a reference. */
  public static String deviceOf(String channel) {
    return channel.replaceFirst("^1/", "").replaceFirst("\\..*", "");
  }
}
