package concord.agreement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;

/**
 * The noncentral t distribution, by Simpson's rule over the ratio u of the sample's SD to the true
 * one.
 */
final class NoncentralT {
  private static final int STEPS = 4000;

  private final double noncentrality;
  private final double[] ratios = new double[STEPS + 1];
  private final double[] weights = new double[STEPS + 1];

  NoncentralT(double freedom, double noncentrality) {
    this.noncentrality = noncentrality;
    double reach = 10 / Math.sqrt(2 * freedom);
    double low = Math.max(0, 1 - reach);
    for (int at = 0; at <= STEPS; at++) {
      double u = low + (1 + reach - low) * at / STEPS;
      ratios[at] = u;
      // The density up to a factor, which the sum of the weights supplies.
      double density =
          Math.exp((freedom == 1 ? 0 : (freedom - 1) * Math.log(u)) - freedom * (u * u - 1) / 2);
      weights[at] = density * (at == 0 || at == STEPS ? 1 : 2 + 2 * (at % 2));
    }
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, at -> weights[at] / total);
  }

  double probabilityBelow(double t) {
    return IntStream.rangeClosed(0, STEPS)
        .mapToDouble(
            at -> weights[at] * Erf.erfc((noncentrality - t * ratios[at]) / Math.sqrt(2)) / 2)
        .sum();
  }

  double quantile(double probability) {
    double reach = 4;
    while (probabilityBelow(noncentrality + reach) < probability
        || probabilityBelow(noncentrality - reach) > probability) {
      reach *= 4;
    }
    return new BrentSolver(1e-14, 1e-11)
        .solve(
            200,
            t -> probabilityBelow(t) - probability,
            noncentrality - reach,
            noncentrality + reach);
  }
}
