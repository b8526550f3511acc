package concord.agreement;

import static concord.agreement.Quantiles.square;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The upper end of a statistic's 95 % interval, by a studentized bootstrap that resamples whole
 * subjects. It assumes nothing about how subjects differ.
 *
 * <p>The subjects are sorted and the seed is fixed, so the same data give the same bound in any
 * order and under any codes.
 */
final class SubjectBootstrap {
  static final int RESAMPLES = 9_999;

  /** Fewer subjects have too few different resamples. */
  private static final int MIN_SUBJECTS = 5;

  /** With more, resampling is slow and adds little to Student's t. */
  private static final int MAX_SUBJECTS = 5_000;

  private static final long SEED = 1;

  /** A smooth function of the mean and the variance of all differences. */
  interface Statistic {
    double value(double bias, double variance);

    /** How far small changes of the two move it. */
    double change(double bias, double variance, double inBias, double inVariance);
  }

  /** The square of ARMS. */
  static final Statistic MEAN_SQUARE =
      new Statistic() {
        @Override
        public double value(double bias, double variance) {
          return square(bias) + variance;
        }

        @Override
        public double change(double bias, double variance, double inBias, double inVariance) {
          return 2 * bias * inBias + inVariance;
        }
      };

  private record Estimate(double value, double standardError) {}

  private SubjectBootstrap() {}

  /** The upper limit of agreement for the sign 1, and the negative of the lower one for -1. */
  static Statistic limit(int sign) {
    return new Statistic() {
      @Override
      public double value(double bias, double variance) {
        return sign * bias + Quantiles.Z * Math.sqrt(variance);
      }

      @Override
      public double change(double bias, double variance, double inBias, double inVariance) {
        return sign * inBias
            + (variance == 0 ? 0 : Quantiles.Z * inVariance / (2 * Math.sqrt(variance)));
      }
    };
  }

  /** Never lower than Student's t gives with the same standard error. Needs two subjects. */
  static double upperBound(List<SubjectErrors> subjects, Statistic statistic, int resamples) {
    SubjectErrors[] sorted =
        subjects.stream()
            .sorted(
                Comparator.comparingDouble(SubjectErrors::mean)
                    .thenComparingDouble(SubjectErrors::sumOfSquares)
                    .thenComparingInt(SubjectErrors::count))
            .toArray(SubjectErrors[]::new);
    Estimate found = estimate(sorted, statistic);
    double multiplier = Quantiles.t(sorted.length - 1);
    if (sorted.length >= MIN_SUBJECTS && sorted.length <= MAX_SUBJECTS) {
      multiplier = Math.max(multiplier, resampledMultiplier(sorted, statistic, found, resamples));
    }
    return found.value() + multiplier * found.standardError();
  }

  /** By how many of their own standard errors all but the lowest resamples fall short. */
  private static double resampledMultiplier(
      SubjectErrors[] subjects, Statistic statistic, Estimate found, int resamples) {
    SplittableRandom random = new SplittableRandom(SEED);
    SubjectErrors[] drawn = new SubjectErrors[subjects.length];
    DoubleStream.Builder shortfalls = DoubleStream.builder();
    for (int resample = 0; resample < resamples; resample++) {
      Arrays.setAll(drawn, at -> subjects[random.nextInt(subjects.length)]);
      Estimate again = estimate(drawn, statistic);
      // A resample of subjects who are all alike has no standard error to divide by.
      if (again.standardError() > 1e-9 * Math.abs(again.value())) {
        shortfalls.add((found.value() - again.value()) / again.standardError());
      }
    }
    double[] sorted = shortfalls.build().sorted().toArray();
    return sorted.length == 0
        ? 0
        : sorted[(int) (percentile(subjects.length) * (sorted.length - 1))];
  }

  /**
   * A few subjects seldom include the worst of the population, so 97.5 % would be too little. It is
   * raised by as much as Student's t exceeds the normal quantile: to 98.3 % for 24 subjects, and
   * 97.6 % for 150.
   */
  private static double percentile(int subjects) {
    return new NormalDistribution()
        .cumulativeProbability(Math.sqrt(subjects / (subjects - 1.0)) * Quantiles.t(subjects - 1));
  }

  private static Estimate estimate(SubjectErrors[] subjects, Statistic statistic) {
    double pairs = 0;
    double sum = 0;
    for (SubjectErrors subject : subjects) {
      pairs += subject.count();
      sum += subject.count() * subject.mean();
    }
    double bias = sum / pairs;
    double variance = 0;
    for (SubjectErrors subject : subjects) {
      variance += subject.squaresAbout(bias) / pairs;
    }
    double influence = 0;
    for (SubjectErrors subject : subjects) {
      influence +=
          square(
              statistic.change(
                  bias,
                  variance,
                  subject.count() * (subject.mean() - bias),
                  subject.squaresAbout(bias) - subject.count() * variance));
    }
    return new Estimate(
        statistic.value(bias, variance),
        Math.sqrt(influence * subjects.length / (subjects.length - 1)) / pairs);
  }
}
