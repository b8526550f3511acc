package concord.signal.decay;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Fits one exponential to evenly spaced points, by unweighted least squares.
 *
 * <p>It is written out, and no general optimiser is used, because even spacing turns each
 * exponential into one multiplication. A fit allocates next to nothing, and a fitter may be shared
 * by threads.
 */
public final class DecayFitter {
  /** One more than there are parameters, so that the residuals say something. */
  public static final int FEWEST_POINTS = 4;

  private static final int MAX_STEPS = 100;
  private static final double CONVERGED = 1e-7;
  private static final double FIRST_DAMPING = 1e-4;

  private final double sampleUs;
  private final OptionalDouble fixedOffset;

  private DecayFitter(double sampleUs, OptionalDouble fixedOffset) {
    this.sampleUs = sampleUs;
    this.fixedOffset = fixedOffset;
  }

  /** A fitter of amplitude, lifetime and offset, for points that lie so far apart. */
  public static DecayFitter every(double sampleUs) {
    return new DecayFitter(sampleUs, OptionalDouble.empty());
  }

  /** This fitter with the offset known, which steadies a fit to few points. */
  public DecayFitter withOffset(double offset) {
    return new DecayFitter(sampleUs, OptionalDouble.of(offset));
  }

  /** Jacquelin's regression on the curve's own integral. Empty if the points do not decay. */
  public Optional<Decay> closedForm(double[] points) {
    double rate = integralRate(points);
    return rate > 0 ? Optional.of(describe(points, bestAt(points, rate))) : Optional.empty();
  }

  /** The least-squares optimum, reached from the closed form. Empty if the points do not decay. */
  public Optional<Decay> levenbergMarquardt(double[] points) {
    double rate = integralRate(points);
    if (!(rate > 0)) {
      return Optional.empty();
    }
    Trial best = bestAt(points, rate);
    double damping = FIRST_DAMPING;
    for (int step = 0; step < MAX_STEPS; step++) {
      Trial next = best.step(points, damping, fixedOffset.isEmpty());
      boolean converged = Math.abs(next.rate() - best.rate()) <= CONVERGED * best.rate();
      if (next.rate() > 0 && next.squaredResiduals() <= best.squaredResiduals()) {
        best = next;
        damping /= 100;
      } else {
        damping = Math.max(FIRST_DAMPING, damping * 10);
      }
      if (converged) {
        return Optional.of(describe(points, best));
      }
    }
    return Optional.empty();
  }

  /** The decay per point. An exponential is linear in its own running integral and in time. */
  private double integralRate(double[] points) {
    if (points.length < FEWEST_POINTS) {
      return Double.NaN;
    }
    int n = points.length;
    // Measured from a level near the offset, the sums stay small and keep their digits.
    double level = fixedOffset.orElse(points[n - 1]);
    double middle = (n - 1) / 2.0;
    double integral = 0;
    double sumS = 0;
    double sumY = 0;
    double sumSs = 0;
    double sumSy = 0;
    double sumSt = 0;
    double sumYt = 0;
    for (int at = 0; at < n; at++) {
      double y = points[at] - level;
      integral += at == 0 ? 0 : (y + points[at - 1] - level) / 2;
      sumS += integral;
      sumY += y;
      sumSs += integral * integral;
      sumSy += integral * y;
      sumSt += integral * (at - middle);
      sumYt += y * (at - middle);
    }
    double overTt = fixedOffset.isPresent() ? 0 : 12 / (n * ((double) n * n - 1));
    double slope =
        (sumSy - sumS * sumY / n - sumSt * sumYt * overTt)
            / (sumSs - sumS * sumS / n - sumSt * sumSt * overTt);
    // Trapezoids make the slope -2 tanh(rate / 2), which would bias a short lifetime.
    return Math.log((2 - slope) / (2 + slope));
  }

  /** For a given rate, amplitude and offset follow from a straight-line fit. */
  private Trial bestAt(double[] points, double rate) {
    double level = fixedOffset.orElse(points[points.length - 1]);
    Trial empty = Trial.of(points, 0, rate, level);
    return empty.linearStep(points, fixedOffset.isEmpty());
  }

  private Decay describe(double[] points, Trial fit) {
    double mean = 0;
    for (double point : points) {
      mean += point;
    }
    mean /= points.length;
    double spread = 0;
    for (double point : points) {
      spread += (point - mean) * (point - mean);
    }
    double variance = fit.squaredResiduals() / (points.length - (fixedOffset.isPresent() ? 2 : 3));
    double lifetimeUs = sampleUs / fit.rate();
    double rateError =
        Math.sqrt(variance / fit.rateInformation(points.length, fixedOffset.isEmpty()));
    return new Decay(
        fit.amplitude(),
        lifetimeUs,
        fit.offset(),
        lifetimeUs * rateError / fit.rate(),
        Math.sqrt(variance),
        1 - fit.squaredResiduals() / spread);
  }
}
