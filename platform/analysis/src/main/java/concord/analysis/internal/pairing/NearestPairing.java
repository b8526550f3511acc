package concord.analysis.internal.pairing;

import concord.agreement.Pairs;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.common.internal.text.Durations;
import java.time.Duration;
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
public final class NearestPairing implements Pairing {
  private static final int NOBODY = -1;

  private final long toleranceMicros;
  private final Quality worstQuality;

  NearestPairing(Duration tolerance, Quality worstQuality) {
    this.toleranceMicros = Durations.micros(tolerance);
    this.worstQuality = worstQuality;
  }

  /** As a comparison with no options would pair two streams. */
  public static Pairs goodPairs(Track tests, Track references) {
    Pairs.Builder pairs = Pairs.builder();
    new NearestPairing(PairingPlan.DEFAULT.tolerance(), Quality.GOOD)
        .pair(tests, references).stream()
            .filter(Candidate::isPair)
            .forEach(pair -> pairs.add(pair.testValue(), pair.referenceValue()));
    return pairs.build();
  }

  @Override
  public List<Candidate> pair(Track testTrack, Track referenceTrack) {
    List<Point> tests = testTrack.points();
    List<Point> references = referenceTrack.points();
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
              tests.get(test).timeMicros(),
              Optional.of(tests.get(test)),
              partner,
              exclusion(tests.get(test), partner, reference != NOBODY)));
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

  private static long gap(Point test, Point reference) {
    return Math.abs(test.timeMicros() - reference.timeMicros());
  }

  private Optional<Reason> exclusion(Point test, Optional<Point> partner, boolean referenceNearby) {
    return Side.TEST
        .fault(test, worstQuality)
        .or(
            () ->
                partner.isPresent()
                    ? Side.REFERENCE.fault(partner.get(), worstQuality)
                    : Optional.of(
                        referenceNearby ? Side.REFERENCE.spent() : Side.REFERENCE.absent()));
  }
}
