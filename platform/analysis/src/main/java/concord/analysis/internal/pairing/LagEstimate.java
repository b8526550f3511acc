package concord.analysis.internal.pairing;

import concord.agreement.Interval;
import java.util.Optional;

/** How late the test is behind the reference, in seconds, or why that cannot be told. */
public sealed interface LagEstimate {
  /**
   * The lag at which the two correlate best.
   *
   * @param ci the lags that fit about as well, allowing for errors that persist
   */
  record Found(double seconds, Interval ci, double correlation) implements LagEstimate {
    Found plus(long more) {
      return new Found(
          Math.rint(10 * (seconds + more)) / 10,
          new Interval(ci.low() + more, ci.high() + more),
          correlation);
    }
  }

  /** The reason is a clause, such as "the signal is flat". */
  record CannotTell(String reason) implements LagEstimate {}

  default Optional<Found> found() {
    return this instanceof Found found ? Optional.of(found) : Optional.empty();
  }
}
