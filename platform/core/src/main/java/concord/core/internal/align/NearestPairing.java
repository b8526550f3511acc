package concord.core.internal.align;

import concord.api.Quality;
import concord.core.internal.store.Candidate;
import concord.core.internal.store.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Gives each test sample the reference sample nearest in time.
 *
 * <p>A reference sample serves one pair only, so a slow device is never repeated to inflate n.
 * Quality is judged after the match, so a good neighbour never stands in for a bad sample.
 */
final class NearestPairing {
  private static final int NOBODY = -1;

  private final long lagMicros;
  private final long toleranceMicros;
  private final Quality worstQuality;

  NearestPairing(CompareRequest request) {
    this.lagMicros = request.lag().toNanos() / 1000;
    this.toleranceMicros = request.tolerance().toNanos() / 1000;
    this.worstQuality = request.worstQuality();
  }

  /** One candidate for each test sample. Both lists are in time order. */
  List<Candidate> pair(List<Point> tests, List<Point> references) {
    int[] nearest = nearest(tests, references);
    int[] winner = new int[references.size()];
    Arrays.fill(winner, NOBODY);
    for (int test = 0; test < nearest.length; test++) {
      int reference = nearest[test];
      if (reference != NOBODY
          && (winner[reference] == NOBODY
              || gap(tests.get(test), references.get(reference))
                  < gap(tests.get(winner[reference]), references.get(reference)))) {
        winner[reference] = test;
      }
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int test = 0; test < nearest.length; test++) {
      int reference = nearest[test];
      Optional<Point> partner =
          reference != NOBODY && winner[reference] == test
              ? Optional.of(references.get(reference))
              : Optional.empty();
      candidates.add(
          new Candidate(
              tests.get(test), partner, exclusion(tests.get(test), partner, reference != NOBODY)));
    }
    return candidates;
  }

  private int[] nearest(List<Point> tests, List<Point> references) {
    int[] nearest = new int[tests.size()];
    int best = 0;
    int scanned = 0;
    for (int at = 0; at < nearest.length; at++) {
      Point test = tests.get(at);
      // Rows stamped more coarsely than they were measured share a time, and pair off in order.
      if (at > 0
          && test.timeMicros() == tests.get(at - 1).timeMicros()
          && best + 1 < references.size()
          && references.get(best + 1).timeMicros() == references.get(best).timeMicros()) {
        best++;
      }
      for (scanned = Math.max(scanned, best); scanned + 1 < references.size(); scanned++) {
        Point next = references.get(scanned + 1);
        if (gap(test, next) < gap(test, references.get(best))) {
          best = scanned + 1;
        } else if (next.timeMicros() != references.get(best).timeMicros()) {
          break;
        }
      }
      nearest[at] =
          references.isEmpty() || gap(test, references.get(best)) > toleranceMicros ? NOBODY : best;
    }
    return nearest;
  }

  private long gap(Point test, Point reference) {
    return Math.abs(test.timeMicros() - lagMicros - reference.timeMicros());
  }

  private Optional<String> exclusion(Point test, Optional<Point> partner, boolean referenceNearby) {
    if (test.quality().compareTo(worstQuality) > 0) {
      return Optional.of("test_" + test.quality().id());
    }
    if (partner.isEmpty()) {
      return Optional.of(referenceNearby ? "reference_already_paired" : "no_reference_in_time");
    }
    return partner
        .map(Point::quality)
        .filter(quality -> quality.compareTo(worstQuality) > 0)
        .map(quality -> "reference_" + quality.id());
  }
}
