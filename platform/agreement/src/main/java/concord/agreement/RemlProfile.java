package concord.agreement;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The generalised least squares of a mixed model at one value of its variance parameters, with the
 * restricted likelihood there.
 *
 * <p>The parameters are the lower triangle, by rows, of the Cholesky factor of the random effects'
 * covariance over the residual variance. Any values of them give a valid covariance, so the search
 * needs no bounds.
 */
final class RemlProfile {
  /** Columns are standardised, so a pivot below this means that one repeats others. */
  private static final double MIN_PIVOT = 1e-9;

  private final ModelData data;
  private final int[] random;
  private final int effectCount;
  private final double interceptFactor;
  private final double sharedFactor;
  private final double slopeFactor;
  private final double[][] total;
  private final double logDeterminant;

  RemlProfile(ModelData data, double[] parameters) {
    this.data = data;
    this.random = data.randomColumns();
    this.effectCount = data.names().size();
    this.interceptFactor = parameters[0];
    this.sharedFactor = random.length > 1 ? parameters[1] : 0;
    this.slopeFactor = random.length > 1 ? parameters[2] : 0;
    this.total = new double[effectCount + 1][effectCount + 1];
    this.logDeterminant =
        IntStream.range(0, data.subjectCount())
            .mapToDouble(subject -> addWeighted(subject, 1, total))
            .sum();
  }

  /**
   * Minus twice the restricted log-likelihood; infinite where the effects cannot be told apart or
   * leave no residual.
   */
  double deviance() {
    return factor(total)
        .map(
            found -> {
              RealMatrix lower = found.getL();
              double ofEffects =
                  IntStream.range(0, effectCount)
                      .mapToDouble(at -> 2 * Math.log(lower.getEntry(at, at)))
                      .sum();
              return logDeterminant
                  + ofEffects
                  + residualFreedom() * (1 + Math.log(2 * Math.PI * residualVariance(lower)));
            })
        .orElse(Double.POSITIVE_INFINITY);
  }

  double residualVariance() {
    return residualVariance(factor(total).orElseThrow().getL());
  }

  RealVector effects() {
    return solve(total).orElseThrow();
  }

  RealMatrix covarianceOfEffects() {
    return factor(ofEffects(total))
        .orElseThrow()
        .getSolver()
        .getInverse()
        .scalarMultiply(residualVariance());
  }

  RealMatrix randomCovariance() {
    RealMatrix factor =
        MatrixUtils.createRealMatrix(
                new double[][] {{interceptFactor, 0}, {sharedFactor, slopeFactor}})
            .getSubMatrix(0, random.length - 1, 0, random.length - 1);
    return factor.multiplyTransposed(factor).scalarMultiply(residualVariance());
  }

  /** Empty if the other subjects cannot tell the effects apart. The variances stay as they are. */
  Optional<RealVector> effectsWithout(int subject) {
    double[][] others = Stream.of(total).map(double[]::clone).toArray(double[][]::new);
    addWeighted(subject, -1, others);
    return solve(others);
  }

  /**
   * Adds a subject's products, weighted by the inverse of their pairs' covariance, and returns the
   * logarithm of its determinant.
   *
   * <p>By Woodbury's identity that takes only a matrix of two rows, I + L'Z'ZL, whose Cholesky
   * factor is written out here. Without a random slope its second row has no effect.
   */
  private double addWeighted(int subject, int sign, double[][] sums) {
    double[][] products = data.products(subject);
    int slope = random[random.length - 1];
    double[] first = new double[sums.length];
    double[] second = new double[sums.length];
    for (int at = 0; at < sums.length; at++) {
      first[at] = interceptFactor * products[0][at] + sharedFactor * products[slope][at];
      second[at] = slopeFactor * products[slope][at];
    }
    double firstPivot = Math.sqrt(1 + interceptFactor * first[0] + sharedFactor * first[slope]);
    double below = slopeFactor * first[slope] / firstPivot;
    double secondPivot = Math.sqrt(1 + slopeFactor * second[slope] - below * below);
    for (int at = 0; at < sums.length; at++) {
      first[at] /= firstPivot;
      second[at] = (second[at] - below * first[at]) / secondPivot;
    }
    for (int row = 0; row < sums.length; row++) {
      for (int column = 0; column < sums.length; column++) {
        sums[row][column] +=
            sign
                * (products[row][column]
                    - first[row] * first[column]
                    - second[row] * second[column]);
      }
    }
    return 2 * Math.log(firstPivot * secondPivot);
  }

  private double residualVariance(RealMatrix lower) {
    return Quantiles.square(lower.getEntry(effectCount, effectCount)) / residualFreedom();
  }

  private int residualFreedom() {
    return data.pairCount() - effectCount;
  }

  private Optional<RealVector> solve(double[][] sums) {
    RealVector withResponse =
        MatrixUtils.createRealVector(Arrays.copyOf(sums[effectCount], effectCount));
    return factor(ofEffects(sums)).map(found -> found.getSolver().solve(withResponse));
  }

  private double[][] ofEffects(double[][] sums) {
    return Stream.of(sums)
        .limit(effectCount)
        .map(row -> Arrays.copyOf(row, effectCount))
        .toArray(double[][]::new);
  }

  private static Optional<CholeskyDecomposition> factor(double[][] sums) {
    try {
      return Optional.of(
          new CholeskyDecomposition(
              MatrixUtils.createRealMatrix(sums), 1, MIN_PIVOT * Math.abs(sums[0][0])));
    } catch (MathIllegalArgumentException notPositiveDefinite) {
      return Optional.empty();
    }
  }
}
