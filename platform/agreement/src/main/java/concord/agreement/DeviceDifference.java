package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How two devices' errors differ at the same moments: the first device's figure minus the second's.
 *
 * @param n how many moments both were paired with the reference
 * @param biasCi of the same kind as a headline's
 * @param armsCi by a jackknife that leaves out each subject or, for one subject, each tenth of the
 *     series
 */
public record DeviceDifference(
    int n, int subjects, double bias, Interval biasCi, double arms, Interval armsCi) {

  /**
   * Needs two moments, or throws {@link NotComputableException}.
   *
   * @param errors the first device's error as the test, and the second's as the reference
   */
  public static DeviceDifference of(Pairs errors) {
    Limits limits = Limits.of(errors);
    Pairs units = errors.inIndependentUnits();
    double[] counts = units.sumBySubject(pair -> 1);
    double[] firsts = units.sumBySubject(pair -> square(units.test(pair)));
    double[] seconds = units.sumBySubject(pair -> square(units.reference(pair)));
    double first = DoubleStream.of(firsts).sum();
    double second = DoubleStream.of(seconds).sum();
    double arms = armsDifference(first, second, errors.size());
    double standardError =
        Jackknife.standardError(
            IntStream.range(0, counts.length)
                .mapToDouble(
                    out ->
                        armsDifference(
                            first - firsts[out],
                            second - seconds[out],
                            errors.size() - counts[out]))
                .toArray());
    return new DeviceDifference(
        errors.size(),
        errors.subjects().size(),
        limits.bias(),
        limits.biasCi(),
        arms,
        Interval.around(arms, Quantiles.t(counts.length - 1) * standardError));
  }

  private static double armsDifference(double firstSquares, double secondSquares, double count) {
    return Math.sqrt(Math.max(0, firstSquares) / count)
        - Math.sqrt(Math.max(0, secondSquares) / count);
  }
}
