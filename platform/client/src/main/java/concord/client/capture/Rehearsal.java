package concord.client.capture;

import concord.client.common.Request;
import java.time.Instant;
import java.util.Optional;

/** How simulators stand in for the devices of a recording. */
public final class Rehearsal extends Request<Rehearsal> {

  private Optional<Long> seed = Optional.empty();
  private double speed = 1;
  private Optional<Instant> start = Optional.empty();
  private boolean operator;

  private Rehearsal() {
    super(Rehearsal.class);
  }

  /** As fast as life, with nobody attending. */
  public static Rehearsal defaults() {
    return new Rehearsal();
  }

  /** Chooses the simulated subject and the noise. The default follows from the subject's code. */
  public Rehearsal withSeed(long seed) {
    return with(copy -> copy.seed = Optional.of(seed));
  }

  /**
   * How many times as fast as life; may be infinite. Above 100 the recording needs a duration or a
   * protocol.
   */
  public Rehearsal withSpeed(double speed) {
    require(speed >= 0.01, "speed", "is a number from 0.01, or max.");
    return with(copy -> copy.speed = speed);
  }

  /** When the simulated recording begins. The default is now. */
  public Rehearsal withStart(Instant start) {
    return with(copy -> copy.start = Optional.of(start));
  }

  /**
   * Whether a person is there to end the phases that wait for the operator. If not, they end by
   * themselves.
   */
  public Rehearsal withOperator(boolean operator) {
    return with(copy -> copy.operator = operator);
  }

  public Optional<Long> seed() {
    return seed;
  }

  public double speed() {
    return speed;
  }

  public Optional<Instant> start() {
    return start;
  }

  public boolean operator() {
    return operator;
  }
}
