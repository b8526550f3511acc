package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One subject's differences, summarised.
 *
 * @param sumOfSquares about the subject's own mean
 */
record SubjectErrors(int count, double mean, double sumOfSquares) {

  /** In the order of {@link Pairs#subjects}. */
  static List<SubjectErrors> of(Pairs pairs) {
    double[] counts = pairs.sumBySubject(pair -> 1);
    double[] means = pairs.meanBySubject(pairs::difference);
    double[] squares =
        pairs.sumBySubject(pair -> square(pairs.difference(pair) - means[pairs.subject(pair)]));
    return IntStream.range(0, counts.length)
        .mapToObj(at -> new SubjectErrors((int) counts[at], means[at], squares[at]))
        .toList();
  }

  /** The sum of the squared distances of the differences from a value. */
  double squaresAbout(double centre) {
    return sumOfSquares + count * square(mean - centre);
  }
}
