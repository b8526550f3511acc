package concord.agreement;

import static concord.agreement.Quantiles.Z;
import static concord.agreement.Quantiles.square;

/**
 * The upper end of the interval of ARMS with several pairs a subject: the figure to hold against a
 * limit. The formula (MOVER) is this project's choice and no regulator's.
 */
public record RepeatedArms(double armsUpper) {

  /** Needs two subjects and a repeated pair, or throws {@link NotComputableException}. */
  public static RepeatedArms of(Pairs pairs) {
    SubjectAnova anova = SubjectAnova.of(pairs);
    double roomInBias =
        square(Math.abs(anova.bias()) + Z * Math.sqrt(anova.varianceOfBias()))
            - square(anova.bias());
    double room =
        Math.sqrt(
            square(roomInBias)
                + square(anova.betweenPart().roomAbove())
                + square(anova.withinPart().roomAbove()));
    return new RepeatedArms(Math.sqrt(square(Accuracy.of(pairs).arms()) + room));
  }
}
