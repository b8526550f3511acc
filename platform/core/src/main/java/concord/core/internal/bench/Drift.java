package concord.core.internal.bench;

import concord.api.Range;
import concord.core.internal.analysis.Criterion;
import concord.core.internal.store.Point;
import concord.core.internal.support.Durations;
import concord.core.internal.support.Words;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How the reading at one level moved in time.
 *
 * @param percent of the first reading; NaN if that is about zero
 * @param percentOverPeriod were it to go on at this rate
 * @param note what weakens the figure; often empty
 */
public record Drift(
    double level,
    double first,
    double change,
    double hours,
    double percent,
    double percentOverPeriod,
    double periodHours,
    String note) {
  private static final double SHORTEST_HOLD_SECONDS = 600;

  /**
   * From the level whose visits lie furthest apart, or else from the later three quarters of a
   * single long hold.
   */
  static Optional<Drift> of(Sweep sweep, Duration period) {
    double periodHours = Durations.seconds(period) / 3600;
    List<Plateau> settled = sweep.settled();
    Optional<Drift> revisited =
        settled.stream()
            .flatMap(
                first ->
                    settled.stream()
                        .filter(
                            later ->
                                later.from().isAfter(first.to()) && returnsTo(sweep, first, later))
                        .map(
                            later ->
                                of(
                                    first.level(),
                                    first.value(),
                                    later.value() - first.value(),
                                    first.hoursUntil(later),
                                    first.noise(),
                                    periodHours,
                                    weakness(first, later))))
            .max(Comparator.comparingDouble(Drift::hours));
    if (revisited.isPresent() || sweep.plateaus().size() != 1) {
      return revisited;
    }
    List<Point> points = sweep.track().points();
    Trendline line = Trendline.of(points.subList(points.size() / 4, points.size()));
    double seconds =
        (points.get(points.size() - 1).timeMicros() - points.get(0).timeMicros()) / 1e6
            + sweep.track().usualStepMicros() / 1e6;
    double first = line.mean() + line.movement() / 2 - line.perSecond() * seconds;
    return Optional.of(
            of(
                sweep.plateaus().get(0).level(),
                first,
                line.perSecond() * seconds,
                seconds / 3600,
                line.scatter(),
                periodHours,
                ""))
        .filter(any -> seconds >= SHORTEST_HOLD_SECONDS);
  }

  /**
   * Without levels, an end that lies within a tenth of the range of the start is taken for a return
   * to it.
   */
  private static boolean returnsTo(Sweep sweep, Plateau first, Plateau later) {
    List<Plateau> all = sweep.plateaus();
    return sweep.hasLevels()
        ? sweep.isSameLevel(first.level(), later.level())
        : first.equals(all.get(0))
            && later.equals(all.get(all.size() - 1))
            && Math.abs(later.value() - first.value())
                < 0.1 * Range.of(all.stream().mapToDouble(Plateau::value)).width();
  }

  private static Drift of(
      double level,
      double first,
      double change,
      double hours,
      double noise,
      double periodHours,
      String note) {
    double percent = Math.abs(first) > 10 * noise ? 100 * change / Math.abs(first) : Double.NaN;
    return new Drift(
        level, first, change, hours, percent, percent * periodHours / hours, periodHours, note);
  }

  /**
   * A limit that is passed early is passed. One that is not can be called met only after the whole
   * period.
   */
  Criterion.Measured measured(Criterion line) {
    if (Double.isNaN(percent)) {
      return Criterion.Measured.unknown(
          "the first reading is about zero, so a share of it means nothing");
    }
    String seen =
        "it is %s %% in %s h".formatted(Words.digits(Math.abs(percent), 3), Words.digits(hours, 3));
    if (hours >= 0.99 * periodHours || !line.passes().test(Math.abs(percent))) {
      return new Criterion.Measured(
          Math.abs(hours > periodHours ? percentOverPeriod : percent), seen);
    }
    return Criterion.Measured.unknown(
        "%s, short of the period of %s h; at that rate it would be %s %%"
            .formatted(
                seen, Words.plain(periodHours), Words.digits(Math.abs(percentOverPeriod), 3)));
  }

  private static String weakness(Plateau first, Plateau later) {
    double change = Math.abs(later.value() - first.value());
    if (Math.abs(later.movement()) > Math.max(change / 2, 3 * later.noise())) {
      return "the reading was still moving at the last plateau, by "
          + Words.digits(later.movement(), 2);
    }
    double byChance =
        2 * Math.hypot(first.noise() / Math.sqrt(first.n()), later.noise() / Math.sqrt(later.n()));
    return change <= byChance ? "it is no more than noise explains" : "";
  }
}
