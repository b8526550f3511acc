package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.Arrays;

/** The uncertainty of an estimate, from how it moves as each part of the data is left out. */
final class Jackknife {
  private Jackknife() {}

  static double standardError(double[] estimates) {
    double mean = Arrays.stream(estimates).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(estimates).map(estimate -> square(estimate - mean)).sum()
            * (estimates.length - 1)
            / estimates.length);
  }
}
