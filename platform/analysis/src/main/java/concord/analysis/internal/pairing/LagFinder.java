package concord.analysis.internal.pairing;

import concord.agreement.Interval;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Finds a lag by correlating the sparser side's values with the denser side, shifted in steps of a
 * second.
 */
public final class LagFinder {
  private static final long STEP_MICROS = 1_000_000;
  private static final int MIN_POINTS = 20;
  private static final double MIN_CORRELATION = 0.5;
  private static final int MAX_SECONDS = 14 * 86_400;

  private final int reach;
  private final int sign;
  private final int[] places;
  private final double[] probes;

  /**
   * The denser side at each second, with NaN in its gaps. Both sides are measured from their first
   * value.
   */
  private final double[] grid;

  private LagFinder(Track sparse, Track dense, int reach, int sign) {
    this.reach = reach;
    this.sign = sign;
    long origin = dense.points().get(0).timeMicros();
    int seconds =
        (int)
            Math.min(
                MAX_SECONDS,
                (dense.points().get(dense.points().size() - 1).timeMicros() - origin) / STEP_MICROS
                    + 1);
    List<Point> near =
        sparse.between(origin - reach * STEP_MICROS, origin + (seconds + reach) * STEP_MICROS);
    // The grid is put in step with the sparse side, so that its times need hardly be rounded.
    long start =
        near.isEmpty()
            ? origin
            : origin + Math.floorMod(near.get(0).timeMicros() - origin, STEP_MICROS);
    ToIntFunction<Point> place =
        point -> (int) Math.round((point.timeMicros() - start) / (double) STEP_MICROS);
    List<Point> thinned =
        IntStream.range(0, near.size())
            .filter(
                at ->
                    at == 0 || place.applyAsInt(near.get(at)) > place.applyAsInt(near.get(at - 1)))
            .mapToObj(near::get)
            .toList();
    places = thinned.stream().mapToInt(place).toArray();
    probes =
        thinned.stream().mapToDouble(point -> point.value() - thinned.get(0).value()).toArray();
    grid = onGrid(dense, start, seconds);
  }

  /**
   * Both tracks hold usable values only. In one unit they must rise together; a raw signal may fall
   * as the gas rises.
   */
  public static LagEstimate between(
      Track tests, Track references, Duration longest, boolean sameUnit) {
    if (Math.min(tests.points().size(), references.points().size()) < MIN_POINTS) {
      return new LagEstimate.CannotTell("there are too few values");
    }
    int reach = (int) Math.max(2, longest.toSeconds());
    return (tests.usualStepMicros() >= references.usualStepMicros()
            ? new LagFinder(tests, references, reach, -1)
            : new LagFinder(references, tests, reach, 1))
        .estimate(sameUnit);
  }

  private LagEstimate estimate(boolean sameUnit) {
    List<Fit> fits =
        IntStream.rangeClosed(-reach, reach)
            .mapToObj(this::fit)
            .map(fit -> sameUnit ? fit.ifRising() : fit)
            .toList();
    int most = fits.stream().mapToInt(Fit::n).max().orElseThrow();
    if (most < MIN_POINTS) {
      return new LagEstimate.CannotTell("the two overlap too little");
    }
    // A shift that leaves little overlap can correlate well by chance.
    double[] unexplained =
        fits.stream()
            .mapToDouble(
                fit ->
                    fit.n() >= Math.max(MIN_POINTS, 0.6 * most)
                        ? Math.max(0, 1 - fit.r() * fit.r())
                        : Double.NaN)
            .toArray();
    int best =
        IntStream.range(0, fits.size())
            .filter(at -> !Double.isNaN(unexplained[at]))
            .reduce((a, b) -> unexplained[a] <= unexplained[b] ? a : b)
            .orElse(-1);
    if (best < 0) {
      return new LagEstimate.CannotTell("the signal is flat");
    }
    if (Math.abs(fits.get(best).r()) < MIN_CORRELATION) {
      return new LagEstimate.CannotTell("the signal is flat, or the two do not move together");
    }
    // The first term is the usual 95 % margin. The second is how the two sides' noise, meeting anew
    // at each shift, moves the fit by chance.
    double bound =
        fits.get(best).residualVariance()
            * (1
                + 4 / independentErrors(fits.get(best), best - reach)
                + 4 / Math.sqrt(fits.get(best).n()));
    int[] plausible =
        IntStream.range(0, fits.size())
            .filter(
                at ->
                    unexplained[at] <= 1 - MIN_CORRELATION * MIN_CORRELATION
                        && fits.get(at).residualVariance() <= bound)
            .toArray();
    int low = plausible[0];
    int high = plausible[plausible.length - 1];
    if (high - low > reach
        || low == 0
        || high == fits.size() - 1
        || Double.isNaN(
            unexplained[low - 1]
                + unexplained[high + 1]
                + unexplained[best - 1]
                + unexplained[best + 1])) {
      return new LagEstimate.CannotTell(
          "the signal changes too slowly, or the lag is longer than was searched");
    }
    double vertex =
        (unexplained[best - 1] - unexplained[best + 1])
            / (2 * (unexplained[best - 1] - 2 * unexplained[best] + unexplained[best + 1]));
    return new LagEstimate.Found(
        Math.rint(10 * (best - reach + (Double.isFinite(vertex) ? vertex : 0))) / 10 + 0.0,
        new Interval(low - reach - 0.5, high - reach + 0.5),
        fits.get(best).r());
  }

  /** The least-squares line of the probes on the grid at one lag; r is NaN if either is flat. */
  private record Fit(int n, double r, double intercept, double slope, double residualVariance) {
    Fit ifRising() {
      return new Fit(n, Math.max(0, r), intercept, slope, residualVariance);
    }
  }

  private Fit fit(int lag) {
    RunningCorrelation line = new RunningCorrelation();
    for (int at = 0; at < probes.length; at++) {
      line.add(shifted(at, lag), probes[at]);
    }
    return new Fit(line.count(), line.r(), line.intercept(), line.slope(), line.residualVariance());
  }

  /**
   * As for a first-order autoregression with the residuals' own correlation from one to the next.
   */
  private double independentErrors(Fit fit, int lag) {
    double[] residuals =
        IntStream.range(0, probes.length)
            .mapToDouble(at -> probes[at] - fit.intercept() - fit.slope() * shifted(at, lag))
            .filter(Double::isFinite)
            .toArray();
    double squares = Arrays.stream(residuals).map(residual -> residual * residual).sum();
    double persistence =
        squares == 0
            ? 0
            : Math.max(
                0,
                IntStream.range(1, residuals.length)
                        .mapToDouble(at -> residuals[at] * residuals[at - 1])
                        .sum()
                    / squares);
    return Math.max(1, residuals.length * (1 - persistence) / (1 + persistence));
  }

  private double shifted(int probe, int lag) {
    int place = places[probe] + sign * lag;
    return place >= 0 && place < grid.length ? grid[place] : Double.NaN;
  }

  private static double[] onGrid(Track track, long start, int seconds) {
    double[] grid = new double[seconds];
    Arrays.fill(grid, Double.NaN);
    double first = track.points().get(0).value();
    for (List<Point> stretch : track.unbroken()) {
      for (int at = 1; at < stretch.size(); at++) {
        Point from = stretch.get(at - 1);
        Point to = stretch.get(at);
        for (long place = Math.max(0, -Math.floorDiv(start - from.timeMicros(), STEP_MICROS));
            place < seconds && start + place * STEP_MICROS <= to.timeMicros();
            place++) {
          double share =
              (start + place * STEP_MICROS - from.timeMicros())
                  / (double) Math.max(1, to.timeMicros() - from.timeMicros());
          grid[(int) place] = from.value() - first + share * (to.value() - from.value());
        }
      }
    }
    return grid;
  }
}
