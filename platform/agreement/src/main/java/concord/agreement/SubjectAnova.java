package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * One-way analysis of variance of the differences, by subject.
 *
 * @param divisor the effective number of pairs a subject
 * @param sumOfSquaredCounts of each subject's number of pairs
 */
record SubjectAnova(
    int n,
    int k,
    double bias,
    double msBetween,
    double msWithin,
    double divisor,
    double sumOfSquaredCounts) {

  static SubjectAnova of(Pairs pairs) {
    int n = pairs.size();
    int k = pairs.subjects().size();
    NotComputableException.unless(k >= 2, "needs at least two subjects");
    NotComputableException.unless(pairs.hasRepeats(), "needs a subject with at least two pairs");
    double bias = pairs.meanDifference();
    double[] counts = pairs.sumBySubject(pair -> 1);
    double[] sums = pairs.sumBySubject(pairs::difference);
    IntToDoubleFunction subjectMean =
        pair -> sums[pairs.subject(pair)] / counts[pairs.subject(pair)];
    double between = pairs.sum(pair -> square(subjectMean.applyAsDouble(pair) - bias));
    double within =
        pairs.sum(pair -> square(pairs.difference(pair) - subjectMean.applyAsDouble(pair)));
    double squaredCounts = DoubleStream.of(counts).map(Quantiles::square).sum();
    return new SubjectAnova(
        n,
        k,
        bias,
        between / (k - 1),
        within / (n - k),
        (square(n) - squaredCounts) / ((k - 1.0) * n),
        squaredCounts);
  }

  /** Negative when subjects differ less than chance would have them. */
  double varBetweenRaw() {
    return (msBetween - msWithin) / divisor;
  }

  double varBetween() {
    return Math.max(0, varBetweenRaw());
  }

  Mover mover() {
    return new Mover(
        bias,
        (varBetween() * sumOfSquaredCounts + msWithin * n) / square(n),
        List.of(
            new VariancePart(varBetween() + msWithin / divisor, k - 1),
            new VariancePart((1 - 1 / divisor) * msWithin, n - k)));
  }
}
