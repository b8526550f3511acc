package concord.agreement;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimplePointChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The maximum of a mixed model's restricted likelihood, in standardised units.
 *
 * @param effectsWithoutEachSubject empty if leaving out some subject leaves an effect unknown
 */
record RemlFit(
    RealVector effects,
    RealMatrix covarianceOfEffects,
    List<RealVector> effectsWithoutEachSubject,
    RealMatrix randomCovariance,
    double residualVariance,
    double logLikelihood,
    boolean hasConverged,
    boolean isSingular) {
  private static final int MAX_STEPS = 1_000;
  private static final double PRECISION = 1e-7;

  /** Two searches have found the same maximum if their deviances differ by less. */
  private static final double SAME_DEVIANCE = 1e-4;

  /** A random effect's SD below this share of the residuals' counts as zero. */
  private static final double NEGLIGIBLE = 1e-3;

  /**
   * Beyond this multiple of the residuals' SD, the search is running off because nothing is left of
   * them.
   */
  private static final double RUNAWAY = 1e3;

  /** The first search finds the maximum roughly, and a fresh one from there must confirm it. */
  static RemlFit of(ModelData data) {
    double[] none = new double[data.randomSlope().isPresent() ? 3 : 1];
    NotComputableException.unless(
        Double.isFinite(new RemlProfile(data, none).deviance()),
        "the covariates are collinear, or explain all of the variance");
    if (data.pairCount() == data.subjectCount()) {
      return at(data, none, true, false);
    }
    PointValuePair first =
        search(data, none.length == 1 ? new double[] {1} : new double[] {1, 0, 0.5});
    PointValuePair second = search(data, first.getPoint());
    double[] found = second.getPoint();
    return at(
        data,
        found,
        first.getValue() - second.getValue() < SAME_DEVIANCE
            && DoubleStream.of(found).allMatch(value -> Math.abs(value) < RUNAWAY),
        Math.min(Math.abs(found[0]), Math.abs(found[found.length - 1])) < NEGLIGIBLE);
  }

  private static PointValuePair search(ModelData data, double[] start) {
    ConvergenceChecker<PointValuePair> settled =
        new SimplePointChecker<>(PRECISION, PRECISION, MAX_STEPS);
    return new SimplexOptimizer(settled)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(parameters -> new RemlProfile(data, parameters).deviance()),
            GoalType.MINIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(
                DoubleStream.of(start).map(value -> 0.1 + 0.2 * Math.abs(value)).toArray()));
  }

  private static RemlFit at(
      ModelData data, double[] parameters, boolean converged, boolean singular) {
    RemlProfile profile = new RemlProfile(data, parameters);
    NotComputableException.unless(
        Double.isFinite(profile.deviance()), "the model has no residual variance");
    List<RealVector> without =
        IntStream.range(0, data.subjectCount())
            .mapToObj(profile::effectsWithout)
            .flatMap(Optional::stream)
            .toList();
    return new RemlFit(
        profile.effects(),
        profile.covarianceOfEffects(),
        without.size() == data.subjectCount() ? without : List.of(),
        profile.randomCovariance(),
        profile.residualVariance(),
        -profile.deviance() / 2,
        converged,
        singular);
  }
}
