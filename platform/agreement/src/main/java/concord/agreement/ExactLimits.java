package concord.agreement;

import static concord.agreement.Quantiles.Z;

/**
 * The exact interval of each limit of agreement, for independent normal pairs. Unlike the usual one
 * it reaches further outwards than inwards.
 */
public record ExactLimits(Interval loaLowerCi, Interval loaUpperCi) {
  /** Needs two pairs, or throws {@link NotComputableException}. */
  public static ExactLimits of(Pairs pairs) {
    BlandAltman limits = BlandAltman.of(pairs);
    double root = Math.sqrt(pairs.size());
    NoncentralT spread = new NoncentralT(pairs.size() - 1, Z * root);
    double inner = limits.sd() * spread.quantile(0.025) / root;
    double outer = limits.sd() * spread.quantile(0.975) / root;
    return new ExactLimits(
        new Interval(limits.bias() - outer, limits.bias() - inner),
        new Interval(limits.bias() + inner, limits.bias() + outer));
  }
}
