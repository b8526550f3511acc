package concord.agreement;

/**
 * The upper end of the interval of ARMS with several pairs a subject: the figure to hold against a
 * limit. The formula (MOVER) is this project's choice and no regulator's.
 */
public record RepeatedArms(double armsUpper) {

  /** Needs two subjects and a repeated pair, or throws {@link NotComputableException}. */
  public static RepeatedArms of(Pairs pairs) {
    return new RepeatedArms(SubjectAnova.of(pairs).mover().above(Accuracy.of(pairs).arms()));
  }
}
