package concord.client.analysis;

import concord.client.common.InvalidRequestException;
import java.time.Duration;
import java.util.Optional;

/**
 * The lag to take off the test's times. It is positive when the test is late.
 *
 * @param fixed empty to remove each recording's own estimate
 */
public record Lag(Optional<Duration> fixed) {
  /** Removes no lag. */
  public static final Lag NONE = of(Duration.ZERO);

  /** Removes each recording's estimated lag, where that can be told. */
  public static final Lag AUTO = new Lag(Optional.empty());

  public Lag {
    if (fixed.isPresent() && fixed.get().abs().compareTo(Duration.ofDays(1)) > 0) {
      throw new InvalidRequestException("lag", "is auto, or a number of seconds up to a day.");
    }
  }

  /** Removes the same lag from every recording. */
  public static Lag of(Duration lag) {
    return new Lag(Optional.of(lag));
  }
}
