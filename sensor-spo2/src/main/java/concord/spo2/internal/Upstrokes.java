package concord.spo2.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The peaks of the inflow, and which of them are heartbeats. Places are indexes of its slopes. */
final class Upstrokes {
  /** No two beats are closer. */
  private static final int REFRACTORY = Trace.samples(0.2);

  /**
   * A beat's own reflected wave comes within this time, or within so many widths of its upstroke if
   * that is longer.
   */
  private static final int SHORTEST_REACH = Trace.samples(0.4);

  private static final double REACH_IN_WIDTHS = 3;

  /** The run-up to a beat lasts this share of that. */
  private static final double RUN_UP = 0.85;

  /** Even the slowest pulse has a beat in most pieces of this length. */
  private static final int PIECE = Trace.samples(2);

  private final double[] slopes;
  private final double typical;
  private final double reach;
  private final int[] peaks;

  /**
   * How steep a peak must be to count as a beat.
   *
   * @param ofTypical as a share of a typical beat
   * @param ofNeighbour as a share of a peak that it might belong to
   * @param ofReach how near that peak must be, as a share of the usual reach
   */
  record Limits(double ofTypical, double ofNeighbour, double ofReach) {
    /** For light in which even a weak early beat stands out. */
    static final Limits FINE = new Limits(0.15, 0.65, 1);

    /** For noisy light. */
    static final Limits COARSE = new Limits(0.45, 0.65, 1);

    Limits lenient() {
      return new Limits(ofTypical / 1.3, ofNeighbour / 1.2, ofReach / 1.08);
    }

    Limits strict() {
      return new Limits(ofTypical * 1.3, ofNeighbour * 1.2, ofReach * 1.08);
    }
  }

  Upstrokes(double[] slopes) {
    this.slopes = slopes;
    int[] steepest = new int[Math.max(1, slopes.length / PIECE)];
    Arrays.setAll(
        steepest,
        piece ->
            Series.placeOfMax(slopes, piece * PIECE, Math.min(slopes.length, (piece + 1) * PIECE)));
    this.typical =
        IntStream.of(steepest)
            .mapToDouble(peak -> slopes[peak])
            .sorted()
            .toArray()[(steepest.length - 1) / 2];
    this.reach =
        Math.max(
            SHORTEST_REACH,
            REACH_IN_WIDTHS
                * Series.median(IntStream.of(steepest).mapToDouble(this::width).toArray()));
    this.peaks = peaksAbove(Limits.FINE.lenient().ofTypical() * typical);
  }

  int[] beats(Limits limits) {
    return IntStream.of(peaks)
        .filter(
            peak ->
                slopes[peak] > limits.ofTypical() * typical
                    && !belongsToAnother(peak, limits.ofNeighbour(), limits.ofReach() * reach))
        .toArray();
  }

  /**
   * Whether a place in a beat is too far from its upstroke, and from the next, for a wave of
   * either.
   */
  boolean isOutOfReach(double sinceUpstroke, double interval) {
    return sinceUpstroke > reach && interval - sinceUpstroke > RUN_UP * reach;
  }

  /** To a fraction of a sample. */
  double exactly(int peak) {
    return peak + Series.vertex(slopes[peak - 1], slopes[peak], slopes[peak + 1]);
  }

  private boolean belongsToAnother(int peak, double share, double within) {
    for (int other : peaks) {
      int distance = Math.abs(peak - other);
      if (distance <= (other < peak ? within : RUN_UP * within)
          && slopes[peak] < (distance <= REFRACTORY ? 1 : share) * slopes[other]) {
        return true;
      }
    }
    // A typical beat may lie just outside the window.
    return (peak < within || peak >= slopes.length - RUN_UP * within)
        && slopes[peak] < share * typical;
  }

  /** At half its height. */
  private int width(int peak) {
    int from = peak;
    int to = peak + 1;
    while (from > 0 && slopes[from - 1] > slopes[peak] / 2) {
      from--;
    }
    while (to < slopes.length && slopes[to] > slopes[peak] / 2) {
      to++;
    }
    return to - from;
  }

  private int[] peaksAbove(double least) {
    IntStream.Builder found = IntStream.builder();
    for (int at = 1; at < slopes.length - 1; at++) {
      if (slopes[at] > least && slopes[at] > slopes[at - 1] && slopes[at] >= slopes[at + 1]) {
        found.add(at);
      }
    }
    return found.build().toArray();
  }
}
