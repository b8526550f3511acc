package concord.analysis.internal.pairing;

import concord.analysis.internal.series.Point;
import java.util.Optional;

/**
 * Something that a comparison considered for a pair: a test value, a blood draw or a plateau.
 *
 * @param timeMicros on the reference's time line
 * @param excluded why it is no pair; empty if it is one, and then both sides are present
 */
public record Candidate(
    long timeMicros, Optional<Point> test, Optional<Point> reference, Optional<Reason> excluded) {
  public boolean isPair() {
    return excluded.isEmpty();
  }

  /** NaN where there is none. */
  public double testValue() {
    return test.map(Point::value).orElse(Double.NaN);
  }

  public double referenceValue() {
    return reference.map(Point::value).orElse(Double.NaN);
  }

  public Candidate leftOut(Reason reason) {
    return new Candidate(timeMicros, test, reference, Optional.of(reason));
  }
}
