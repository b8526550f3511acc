package concord.agreement;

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
    Mover limits = anova.mover();
    return new RepeatedMeasures(
        anova.bias(),
        Interval.around(
            anova.bias(), Quantiles.t(anova.k() - 1) * Math.sqrt(limits.varianceOfBias())),
        limits.sd(),
        limits.loaLower(),
        limits.loaLowerCi(),
        limits.loaUpper(),
        limits.loaUpperCi(),
        anova.msBetween(),
        anova.msWithin(),
        anova.divisor(),
        anova.varBetweenRaw(),
        anova.varBetween(),
        anova.msWithin());
  }
}
