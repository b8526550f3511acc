package concord.agreement;

import static concord.agreement.Quantiles.Z;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Limits that follow a proportional bias (Bland and Altman, 1999): the bias and the SD are each a
 * straight line in the pair's mean.
 */
public record SlopingLimits(Line bias, Line sd, Line loaLower, Line loaUpper) {
  /** A straight line in the mean of test and reference. */
  public record Line(double intercept, double slope) {
    public double at(double mean) {
      return intercept + slope * mean;
    }

    private Line plus(double times, Line other) {
      return new Line(intercept + times * other.intercept, slope + times * other.slope);
    }
  }

  /** Needs three pairs whose means vary, or throws {@link NotComputableException}. */
  public static SlopingLimits of(Pairs pairs) {
    Regression bias = Regression.differenceOnMean(pairs);
    Regression miss =
        Regression.of(
            pairs,
            pairs::mean,
            pair -> Math.abs(pairs.difference(pair) - bias.at(pairs.mean(pair))));
    DoubleSummaryStatistics means =
        IntStream.range(0, pairs.size()).mapToDouble(pairs::mean).summaryStatistics();
    // The mean size of a normal residual is its SD times the root of 2 / pi. A line that would
    // cross zero gives way to a level one.
    Line sd =
        Math.min(miss.at(means.getMin()), miss.at(means.getMax())) < 0
            ? new Line(bias.residualSd(), 0)
            : new Line(0, 0).plus(Math.sqrt(Math.PI / 2), new Line(miss.intercept(), miss.slope()));
    Line centre = new Line(bias.intercept(), bias.slope());
    return new SlopingLimits(centre, sd, centre.plus(-Z, sd), centre.plus(Z, sd));
  }
}
