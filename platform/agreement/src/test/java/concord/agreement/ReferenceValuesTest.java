package concord.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/**
 * Each classical statistic on made-up pairs, against SciPy 1.17 and the formula of its paper in
 * NumPy.
 */
class ReferenceValuesTest {
  private static final String SUBJECTS = "AAAAABBBCCCCCC";
  private static final double[] REFERENCE = {
    98, 91, 84, 77, 72, 96, 88, 79, 99, 93, 86, 81, 74, 70
  };
  private static final double[] TEST = {
    97.2, 91.9, 85.8, 79.4, 73.1, 93.9, 86.6, 76.8, 99.6, 92.5, 87.3, 80.2, 75.9, 71.4
  };

  private final Pairs pairs = Pairs.of(TEST, REFERENCE);

  @Test
  void blandAltman() {
    BlandAltman found = BlandAltman.of(pairs);
    assertThat(
            values(
                found.bias(),
                found.sd(),
                found.loaUpper(),
                found.biasCi().low(),
                found.biasCi().high()))
        .containsExactly(values(0.257143, 1.530568, 3.257000, -0.626581, 1.140866), within(1e-6));
  }

  @Test
  void exactIntervalOfALimitByTheNoncentralT() {
    Interval found = ExactLimits.of(pairs).loaUpperCi();
    assertThat(values(found.low(), found.high()))
        .containsExactly(values(2.189437, 5.371757), within(1e-6));
  }

  @Test
  void armsAndMeanAbsoluteError() {
    Accuracy found = Accuracy.of(pairs);
    assertThat(values(found.arms(), found.mae()))
        .containsExactly(values(1.497140, 1.371429), within(1e-6));
  }

  @Test
  void pearsonWithFishersInterval() {
    Pearson found = Pearson.of(pairs);
    assertThat(values(found.r(), found.ci().low(), found.ci().high()))
        .containsExactly(values(0.988730, 0.963714, 0.996530), within(1e-6));
  }

  @Test
  void linsConcordanceAndTheIntraclassCorrelation() {
    assertThat(
            values(
                Coefficient.concordance(pairs).estimate(),
                Coefficient.intraclass(pairs).estimate()))
        .containsExactly(values(0.986433, 0.987390), within(1e-6));
  }

  @Test
  void leastSquares() {
    Regression line = Regression.testOnReference(pairs);
    Regression onMean = Regression.differenceOnMean(pairs);
    assertThat(
            values(line.slope(), line.intercept(), line.slopeSe(), onMean.slope(), onMean.slopeP()))
        .containsExactly(values(0.929230, 6.262509, 0.040617, -0.062396, 0.176274), within(1e-6));
  }

  @Test
  void demingWithEqualErrorsIsThePrincipalAxis() {
    Deming found = Deming.of(pairs, 1);
    assertThat(values(found.slope(), found.intercept()))
        .containsExactly(values(0.939158, 5.420018), within(1e-6));
  }

  @Test
  void repeatedMeasuresByOneWayAnova() {
    RepeatedMeasures found = RepeatedMeasures.of(bySubject());
    assertThat(values(found.msBetween(), found.msWithin(), found.sd()))
        .containsExactly(values(9.135643, 1.107545, 1.700461), within(1e-6));
  }

  @Test
  void zousLimitsWeighSubjectsEqually() {
    EqualSubjects found = EqualSubjects.of(bySubject());
    assertThat(values(found.bias(), found.sd()))
        .containsExactly(values(-0.056667, 1.855735), within(1e-6));
  }

  private static Pairs bySubject() {
    Pairs.Builder builder = Pairs.builder();
    for (int at = 0; at < TEST.length; at++) {
      builder.add(SUBJECTS.substring(at, at + 1), TEST[at], REFERENCE[at]);
    }
    return builder.build();
  }

  private static double[] values(double... values) {
    return values;
  }
}
