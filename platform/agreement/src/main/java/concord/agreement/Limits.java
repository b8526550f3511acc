package concord.agreement;

/** A bias and the limits within which 95 % of differences are expected to lie. */
public sealed interface Limits permits BlandAltman, RepeatedMeasures {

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
