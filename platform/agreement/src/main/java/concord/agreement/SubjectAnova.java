package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.List;
import java.util.function.ToDoubleFunction;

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
    requireRepeats(pairs);
    return of(SubjectErrors.of(pairs));
  }

  /** With one pair a subject, all the variance counts as that between subjects. */
  static SubjectAnova of(List<SubjectErrors> subjects) {
    int n = subjects.stream().mapToInt(SubjectErrors::count).sum();
    int k = subjects.size();
    double bias = sum(subjects, subject -> subject.count() * subject.mean()) / n;
    double between = sum(subjects, subject -> subject.count() * square(subject.mean() - bias));
    double within = sum(subjects, SubjectErrors::sumOfSquares);
    double squaredCounts = sum(subjects, subject -> square(subject.count()));
    return new SubjectAnova(
        n,
        k,
        bias,
        between / (k - 1),
        n == k ? 0 : within / (n - k),
        (square(n) - squaredCounts) / ((k - 1.0) * n),
        squaredCounts);
  }

  static void requireRepeats(Pairs pairs) {
    NotComputableException.unless(pairs.subjects().size() >= 2, "needs at least two subjects");
    NotComputableException.unless(pairs.hasRepeats(), "needs a subject with at least two pairs");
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
            new VariancePart((1 - 1 / divisor) * msWithin, Math.max(1, n - k))));
  }

  private static double sum(List<SubjectErrors> subjects, ToDoubleFunction<SubjectErrors> term) {
    return subjects.stream().mapToDouble(term).sum();
  }
}
