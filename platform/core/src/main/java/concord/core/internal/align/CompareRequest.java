package concord.core.internal.align;

import concord.core.internal.analysis.Questions;
import java.time.Duration;
import java.util.Optional;

/**
 * What to compare, and how.
 *
 * @param test a device and channel, as in {@code proto.spo2}; {@code 1/proto.ratio} for its inverse
 * @param correlationOnly whether channels of different units are wanted
 * @param trendInterval between the pairs whose changes are compared for direction
 */
public record CompareRequest(
    String test,
    String reference,
    Scope scope,
    PairingPlan pairing,
    LagPlan lag,
    Slowing slowing,
    boolean correlationOnly,
    Duration trendInterval,
    Questions questions) {
  public static final Duration USUAL_TREND_INTERVAL = Duration.ofMinutes(1);

  /**
   * What to do about lag.
   *
   * @param removed positive when the test is late; empty to remove each recording's own estimate
   * @param longest how far to search, either way
   */
  public record LagPlan(Optional<Duration> removed, Duration longest) {
    public static final LagPlan NONE =
        new LagPlan(Optional.of(Duration.ZERO), Duration.ofMinutes(2));
  }

  /** Good values over the whole study, with no lag removed. */
  public static CompareRequest of(String test, String reference) {
    return of(test, reference, Scope.ALL_GOOD);
  }

  public static CompareRequest of(String test, String reference, Scope scope) {
    return new CompareRequest(
        test,
        reference,
        scope,
        PairingPlan.USUAL,
        LagPlan.NONE,
        Slowing.NONE,
        false,
        USUAL_TREND_INTERVAL,
        Questions.USUAL);
  }
}
