package concord.exchange.internal.view;

import concord.common.internal.message.RefusedException;
import java.time.Duration;
import java.util.Optional;

/**
 * Whether values leave one by one, or as the mean of the good ones in each interval or phase. Blood
 * gases always leave as they are.
 */
public record Sampling(Optional<Duration> interval, boolean byPhase) {
  public static final Sampling EVERY_SAMPLE = new Sampling(Optional.empty(), false);
  public static final Sampling BY_PHASE = new Sampling(Optional.empty(), true);

  public static Sampling every(Duration interval) {
    if (interval.toSeconds() < 1 || interval.toNanosPart() != 0) {
      throw new RefusedException("An interval for means is a whole number of seconds, 1 or more.");
    }
    return new Sampling(Optional.of(interval), false);
  }

  String id() {
    return byPhase ? "phase" : interval.map(span -> span.toSeconds() + "s").orElse("");
  }
}
