package concord.agreement;

import static concord.agreement.Quantiles.Z;

/**
 * Limits of agreement for several pairs a subject while the true value varies (Bland and Altman,
 * 2007). The paper gives no intervals; these recover them from those of the variances (MOVER).
 *
 * @param divisor the effective number of pairs a subject
 * @param varBetweenRaw the variance between subjects before a negative estimate is raised to zero
 */
public record RepeatedMeasures(
    double bias,
    Interval biasCi,
    double sd,
    double loaLower,
    Interval loaLowerCi,
    double loaUpper,
    Interval loaUpperCi,
    double msBetween,
    double msWithin,
    double divisor,
    double varBetweenRaw,
    double varBetween,
    double varWithin)
    implements Limits {

  /** Needs two subjects and a repeated pair, or throws {@link NotComputableException}. */
  public static RepeatedMeasures of(Pairs pairs) {
    return of(SubjectAnova.of(pairs));
  }

  static RepeatedMeasures of(SubjectAnova anova) {
    double variance = anova.varBetween() + anova.msWithin();
    double sd = Math.sqrt(variance);
    double sdHigh =
        Math.sqrt(
            variance + Math.hypot(anova.betweenPart().roomAbove(), anova.withinPart().roomAbove()));
    double sdLow =
        Math.sqrt(
            variance - Math.hypot(anova.betweenPart().roomBelow(), anova.withinPart().roomBelow()));
    double biasError = Math.sqrt(anova.varianceOfBias());
    double outward = Z * Math.hypot(biasError, sdHigh - sd);
    double inward = Z * Math.hypot(biasError, sd - sdLow);
    double lower = anova.bias() - Z * sd;
    double upper = anova.bias() + Z * sd;
    return new RepeatedMeasures(
        anova.bias(),
        Interval.around(anova.bias(), Quantiles.t(anova.k() - 1) * biasError),
        sd,
        lower,
        new Interval(lower - outward, lower + inward),
        upper,
        new Interval(upper - inward, upper + outward),
        anova.msBetween(),
        anova.msWithin(),
        anova.divisor(),
        anova.varBetweenRaw(),
        anova.varBetween(),
        anova.msWithin());
  }
}
