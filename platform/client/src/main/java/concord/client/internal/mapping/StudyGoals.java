package concord.client.internal.mapping;

import concord.agreement.ArmsSampleSize;
import concord.agreement.ExpectedErrors;
import concord.agreement.GroupSampleSize;
import concord.agreement.ItaSampleSize;
import concord.agreement.SampleSize;
import concord.agreement.StudyGoal;
import concord.client.analysis.SampleSizeRequest;
import concord.client.common.InvalidRequestException;

/** What a planned study is to show, for the agreement module. */
public final class StudyGoals {
  private static final double USUAL_SD_SPREAD = 0.4;
  private static final int MONK_GROUPS = 3;

  private StudyGoals() {}

  /** Refuses a setting that the goal would not use. */
  public static StudyGoal of(SampleSizeRequest request) {
    SampleSizeRequest.Goal goal = request.goal();
    boolean ofDifferences =
        goal == SampleSizeRequest.Goal.GROUPS || goal == SampleSizeRequest.Goal.ITA;
    refuseIf(request.sd() + request.sdWithin() == 0, "sd", "must be above 0.");
    refuseIf(
        request.bias() != 0 && ofDifferences,
        "bias",
        "does not matter for a difference in bias. Give the expected difference instead.");
    refuseIf(
        request.difference().isPresent() && !ofDifferences,
        "difference",
        "is only for groups and for ITA.");
    refuseIf(
        request.groups().isPresent() && goal != SampleSizeRequest.Goal.GROUPS,
        "groups",
        "is only for a difference between groups.");
    refuseIf(
        request.itaSdDegrees().isPresent() != (goal == SampleSizeRequest.Goal.ITA),
        "ita_sd",
        "is needed for ITA, and is left out otherwise.");
    refuseIf(
        request.sdSpread().isPresent()
            && (goal == SampleSizeRequest.Goal.LIMITS || request.pairs() == 1),
        "sd_spread",
        "needs several pairs a subject, and is not for the limits of agreement.");
    ExpectedErrors errors =
        new ExpectedErrors(
            request.sd(),
            request.sdWithin(),
            request.sdSpread().orElse(USUAL_SD_SPREAD),
            request.pairs());
    double difference = request.difference().orElse(0.0);
    return switch (goal) {
      case LIMITS ->
          new SampleSize(
              request.bias(),
              request.sd(),
              request.sdWithin(),
              request.pairs(),
              request.acceptable());
      case ARMS -> new ArmsSampleSize(request.bias(), errors, request.acceptable());
      case GROUPS ->
          new GroupSampleSize(
              request.groups().orElse(MONK_GROUPS), difference, errors, request.acceptable());
      case ITA ->
          new ItaSampleSize(
              request.itaSdDegrees().orElseThrow(), difference, errors, request.acceptable());
    };
  }

  private static void refuseIf(boolean wrong, String setting, String problem) {
    if (wrong) {
      throw new InvalidRequestException(setting, problem);
    }
  }
}
