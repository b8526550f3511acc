package concord.agreement;

import java.util.List;

/**
 * The upper end of the 95 % interval of ARMS with several pairs a subject: the figure to hold
 * against a limit. The method is this project's choice and no regulator's.
 *
 * @param armsUpper the larger of {@code moverUpper} and the bound of a studentized bootstrap over
 *     subjects
 * @param moverUpper the bound from the variances between and within subjects. By itself it is too
 *     low where subjects differ in scatter
 */
public record RepeatedArms(double armsUpper, double moverUpper) {

  /** For a bound on which both methods agree. */
  public RepeatedArms(double armsUpper) {
    this(armsUpper, armsUpper);
  }

  /** Needs two subjects and a repeated pair, or throws {@link NotComputableException}. */
  public static RepeatedArms of(Pairs pairs) {
    SubjectAnova.requireRepeats(pairs);
    return of(SubjectErrors.of(pairs), SubjectBootstrap.RESAMPLES);
  }

  /** Also serves two or more subjects with one pair each. */
  static RepeatedArms of(List<SubjectErrors> subjects, int resamples) {
    SubjectAnova anova = SubjectAnova.of(subjects);
    double arms =
        Math.sqrt(
            subjects.stream().mapToDouble(subject -> subject.squaresAbout(0)).sum() / anova.n());
    double mover = anova.mover().above(arms);
    double bootstrap =
        Math.sqrt(SubjectBootstrap.upperBound(subjects, SubjectBootstrap.MEAN_SQUARE, resamples));
    return new RepeatedArms(Math.max(mover, bootstrap), mover);
  }
}
