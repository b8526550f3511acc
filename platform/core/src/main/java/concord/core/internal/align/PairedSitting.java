package concord.core.internal.align;

import concord.core.internal.store.Candidate;
import concord.core.internal.store.Point;
import java.util.List;
import java.util.stream.Stream;

/** A sitting's reference samples, and what became of each of its test samples, in time order. */
public record PairedSitting(Sitting sitting, List<Point> references, List<Candidate> candidates) {

  public Stream<Candidate> pairs() {
    return candidates.stream().filter(candidate -> candidate.excluded().isEmpty());
  }
}
