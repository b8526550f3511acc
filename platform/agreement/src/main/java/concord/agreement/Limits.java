package concord.agreement;

/** A bias and the limits within which 95 % of differences are expected to lie. */
public sealed interface Limits permits BlandAltman, RepeatedMeasures {

  /**
   * Those that suit the data: for repeated measures, for one subject's series, or for independent
   * pairs. Needs two pairs, or throws {@link NotComputableException}.
   */
  static Limits of(Pairs pairs) {
    return pairs.isOneSeries()
        ? BlandAltman.ofSeries(pairs)
        : pairs.hasRepeats() ? RepeatedMeasures.of(pairs) : BlandAltman.of(pairs);
  }

  /** The mean difference. */
  double bias();

  Interval biasCi();

  /** The standard deviation of a difference. */
  double sd();

  double loaLower();

  Interval loaLowerCi();

  double loaUpper();

  Interval loaUpperCi();
}
