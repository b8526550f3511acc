package concord.analysis.internal.comparison;

import concord.analysis.internal.series.Aggregate;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.common.internal.text.Durations;
import concord.study.internal.state.Phase;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How one channel responded to one phase. Figures that the values cannot give are NaN.
 *
 * @param baseline the mean of the last ten values before the phase
 * @param peakChange the largest departure from that, with its sign. A late peak, in a phase of
 *     recovery that follows, counts
 * @param recoverySeconds from the phase's end until 90 % of that change is gone
 * @param end the mean of the phase's last three values
 */
public record PhaseResponse(
    String phase,
    double baseline,
    double peakChange,
    double secondsToPeak,
    double end,
    double recoverySeconds) {
  private static final int BASELINE_VALUES = 10;
  private static final int END_VALUES = 3;

  /** One for each phase. The track holds usable values only. */
  public static List<PhaseResponse> of(Track track, List<Phase> phases) {
    return IntStream.range(0, phases.size())
        .mapToObj(
            at -> {
              Optional<Phase> recovery =
                  phases.stream().skip(at + 1L).findFirst().filter(PhaseResponse::isRecovery);
              return of(track, phases.get(at), recovery);
            })
        .toList();
  }

  private static PhaseResponse of(Track track, Phase phase, Optional<Phase> recovery) {
    long from = Durations.epochMicros(phase.from());
    long to = Durations.epochMicros(phase.to());
    double baseline =
        Aggregate.MEAN.of(
            last(
                track.between(from - 2 * BASELINE_VALUES * track.usualStepMicros(), from),
                BASELINE_VALUES));
    double end = Aggregate.MEAN.of(last(track.between(from, to), END_VALUES));
    List<Point> course =
        withoutSpikes(track.between(from, Durations.epochMicros(recovery.orElse(phase).to())));
    if (course.isEmpty() || Double.isNaN(baseline)) {
      return new PhaseResponse(phase.name(), baseline, Double.NaN, Double.NaN, end, Double.NaN);
    }
    Point peak =
        Collections.max(
            course, Comparator.comparingDouble(point -> Math.abs(point.value() - baseline)));
    double change = peak.value() - baseline;
    double recovered =
        course.stream()
            .filter(
                point ->
                    point.timeMicros() >= Math.max(to, peak.timeMicros())
                        && (point.value() - baseline) / change <= 0.1)
            .mapToDouble(point -> (point.timeMicros() - to) / 1e6)
            .findFirst()
            .orElse(Double.NaN);
    return new PhaseResponse(
        phase.name(), baseline, change, (peak.timeMicros() - from) / 1e6, end, recovered);
  }

  private static boolean isRecovery(Phase phase) {
    return phase.name().toLowerCase(Locale.ROOT).startsWith("recover");
  }

  /** A running median of three, so that one wild value is no peak. */
  private static List<Point> withoutSpikes(List<Point> points) {
    return points.size() < 3
        ? points
        : IntStream.range(0, points.size())
            .mapToObj(
                at -> {
                  int from = Math.max(0, Math.min(at - 1, points.size() - 3));
                  return points
                      .get(at)
                      .withValue(Aggregate.MEDIAN.of(points.subList(from, from + 3)));
                })
            .toList();
  }

  private static List<Point> last(List<Point> points, int count) {
    return points.subList(Math.max(0, points.size() - count), points.size());
  }
}
