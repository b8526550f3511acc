package concord.signal.filter;

import concord.api.Quantity;
import concord.api.Scenario;
import java.time.Duration;
import java.util.stream.IntStream;

/** What a simulated monitor shows: the subject's state over its averaging time. */
public final class Averaged {
  private Averaged() {}

  /** The mean over the last so many seconds. */
  public static double truth(Scenario scenario, Quantity quantity, Duration elapsed, int seconds) {
    return IntStream.range(0, seconds)
            .mapToDouble(ago -> scenario.truth(quantity, elapsed.minusSeconds(ago)))
            .sum()
        / seconds;
  }
}
