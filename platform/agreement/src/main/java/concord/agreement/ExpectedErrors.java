package concord.agreement;

import static concord.agreement.Quantiles.square;

import org.hipparchus.random.RandomDataGenerator;

/**
 * The errors that a planned study is expected to show. They are normal within each subject.
 *
 * @param sdBetween of the subjects' own biases; with one pair a subject, the whole SD
 * @param sdWithin the root mean square of the subjects' own SDs; 0 with one pair a subject
 * @param sdSpread how much those SDs differ, as the SD of their logarithms
 */
public record ExpectedErrors(
    double sdBetween, double sdWithin, double sdSpread, int pairsPerSubject) {

  double variance() {
    return square(sdBetween) + square(sdWithin);
  }

  SubjectErrors drawSubject(double bias, RandomDataGenerator random) {
    double variance =
        square(sdWithin) * Math.exp(2 * sdSpread * random.nextGaussian() - 2 * square(sdSpread));
    return new SubjectErrors(
        pairsPerSubject,
        bias + Math.sqrt(square(sdBetween) + variance / pairsPerSubject) * random.nextGaussian(),
        pairsPerSubject == 1 ? 0 : variance * random.nextGamma((pairsPerSubject - 1) / 2.0, 2));
  }
}
