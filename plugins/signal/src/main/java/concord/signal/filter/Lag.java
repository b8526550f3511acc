package concord.signal.filter;

import java.time.Duration;

/**
 * A first-order lag, as of a gas that diffuses into a film. It starts settled on its first input.
 */
public final class Lag {
  private final double timeConstantNanos;
  private double level = Double.NaN;
  private Duration last = Duration.ZERO;

  public Lag(Duration timeConstant) {
    this.timeConstantNanos = (double) timeConstant.toNanos();
  }

  /** The output at a time, taking the input to have had this value since the call before. */
  public double at(Duration time, double input) {
    double remaining = Math.exp(-time.minus(last).toNanos() / timeConstantNanos);
    level = Double.isNaN(level) ? input : input + (level - input) * remaining;
    last = time;
    return level;
  }
}
