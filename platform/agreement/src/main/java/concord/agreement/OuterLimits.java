package concord.agreement;

import java.util.List;

/**
 * The outer ends of the 95 % intervals of both limits of agreement: the figures to hold against
 * what is acceptable.
 *
 * <p>The intervals of {@link Limits} are too narrow at their outer ends with few pairs, and where
 * subjects differ in scatter. These bounds are the furthest of those, of a studentized bootstrap
 * over subjects and, for independent pairs, of the exact intervals.
 */
public record OuterLimits(double lower, double upper) {

  /** Needs two pairs, or throws {@link NotComputableException}. */
  public static OuterLimits of(Pairs pairs) {
    OuterLimits bounds = of(Limits.of(pairs));
    if (!pairs.hasRepeats()) {
      ExactLimits exact = ExactLimits.of(pairs);
      bounds = bounds.widenedTo(exact.loaLowerCi().low(), exact.loaUpperCi().high());
    }
    if (pairs.isOneSeries()) {
      return bounds;
    }
    List<SubjectErrors> subjects = SubjectErrors.of(pairs);
    return bounds.widenedTo(
        -SubjectBootstrap.upperBound(
            subjects, SubjectBootstrap.limit(-1), SubjectBootstrap.RESAMPLES),
        SubjectBootstrap.upperBound(
            subjects, SubjectBootstrap.limit(1), SubjectBootstrap.RESAMPLES));
  }

  /** The outer ends of these limits' own intervals, and no further. */
  public static OuterLimits of(Limits limits) {
    return new OuterLimits(limits.loaLowerCi().low(), limits.loaUpperCi().high());
  }

  /** The distance from zero of the further bound. */
  public double widest() {
    return Math.max(-lower, upper);
  }

  private OuterLimits widenedTo(double low, double high) {
    return new OuterLimits(Math.min(lower, low), Math.max(upper, high));
  }
}
