package concord.analysis.internal.bench;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.common.internal.text.Durations;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The transition from one plateau to the next.
 *
 * @param rising whether the gas rose or, where its level is not known, the channel
 * @param responseSeconds from 10 to 90 % of the change; NaN if it cannot be told
 * @param whyNot empty if it can
 */
public record Step(
    double fromLevel,
    double toLevel,
    double change,
    boolean rising,
    double responseSeconds,
    String whyNot) {
  private static final double MIN_CHANGE_TO_NOISE = 10;

  static Step between(Plateau before, Plateau after, Track track) {
    double change = after.value() - before.value();
    boolean rising =
        Double.isNaN(after.level() - before.level()) ? change > 0 : after.level() > before.level();
    BiFunction<Double, String, Step> step =
        (seconds, whyNot) ->
            new Step(before.level(), after.level(), change, rising, seconds, whyNot);
    if (!before.settled() || !after.settled()) {
      return step.apply(Double.NaN, "a plateau had not settled");
    }
    if (Math.abs(change) <= MIN_CHANGE_TO_NOISE * Math.max(before.noise(), after.noise())) {
      return step.apply(Double.NaN, "the change is too small for the noise");
    }
    List<Point> course =
        track
            .between(Durations.epochMicros(before.from()), Durations.epochMicros(after.to()) + 1)
            .stream()
            .map(point -> point.withValue((point.value() - before.value()) / change))
            .toList();
    int foot = reaching(course, 0.1);
    int top = reaching(course, 0.9);
    if (foot == 0
        || top == course.size()
        || IntStream.rangeClosed(foot, top)
            .anyMatch(
                at ->
                    course.get(at).timeMicros() - course.get(at - 1).timeMicros()
                        > track.longestStepMicros())) {
      return step.apply(Double.NaN, "the values have a gap there");
    }
    return top - foot < 2
        ? step.apply(Double.NaN, "it is faster than the values come")
        : step.apply(crossing(course, top, 0.9) - crossing(course, foot, 0.1), "");
  }

  /**
   * Where the best rising curve through the values reaches a share. The first value to reach it
   * would come early, by the noise.
   */
  private static int reaching(List<Point> course, double share) {
    int reached = 0;
    double shortfall = 0;
    double most = 0;
    for (int at = 0; at < course.size(); at++) {
      shortfall += share - course.get(at).value();
      if (shortfall > most) {
        most = shortfall;
        reached = at + 1;
      }
    }
    return reached;
  }

  /** In seconds from the first value, on the straight line that ends at a value. */
  private static double crossing(List<Point> course, int at, double share) {
    Point from = course.get(at - 1);
    Point to = course.get(at);
    return (from.timeMicros()
            - course.get(0).timeMicros()
            + (to.timeMicros() - from.timeMicros())
                * (share - from.value())
                / (to.value() - from.value()))
        / 1e6;
  }
}
