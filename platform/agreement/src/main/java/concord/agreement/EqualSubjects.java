package concord.agreement;

import static concord.agreement.Quantiles.Z;
import static concord.agreement.Quantiles.square;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Limits of agreement for several pairs a subject, in which subjects weigh equally however many
 * pairs each has (Zou, 2013). Their intervals hold where a few subjects have most of the pairs.
 *
 * @param bias the mean of the subjects' own biases
 * @param varSubjectMeans the variance of those
 */
public record EqualSubjects(
    double bias,
    Interval biasCi,
    double sd,
    double loaLower,
    Interval loaLowerCi,
    double loaUpper,
    Interval loaUpperCi,
    double harmonicMeanPairs,
    double varSubjectMeans) {

  /** Needs two subjects and a repeated pair, or throws {@link NotComputableException}. */
  public static EqualSubjects of(Pairs pairs) {
    SubjectAnova anova = SubjectAnova.of(pairs);
    int k = anova.k();
    double[] counts = pairs.sumBySubject(pair -> 1);
    double[] means = pairs.meanBySubject(pairs::difference);
    double bias = DoubleStream.of(means).sum() / k;
    double variance = DoubleStream.of(means).map(mean -> square(mean - bias)).sum() / (k - 1);
    double harmonic = k / DoubleStream.of(counts).map(count -> 1 / count).sum();
    Mover limits =
        new Mover(
            bias,
            variance / k,
            List.of(
                new VariancePart(variance, k - 1),
                new VariancePart((1 - 1 / harmonic) * anova.msWithin(), anova.n() - k)));
    return new EqualSubjects(
        bias,
        Interval.around(bias, Z * Math.sqrt(variance / k)),
        limits.sd(),
        limits.loaLower(),
        limits.loaLowerCi(),
        limits.loaUpper(),
        limits.loaUpperCi(),
        harmonic,
        variance);
  }
}
