package concord.analysis.internal.bench;

import concord.analysis.internal.criteria.Criterion;
import concord.analysis.internal.criteria.Measured;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Range;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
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
  private static final double MIN_HOLD_SECONDS = 600;

  private static final double MAX_SETTLING_SECONDS = 600;
  private static final double MAX_MEAN_SECONDS = 300;
  private static final int MIN_VALUES = 3;

  /** A hold of just the period loses some minutes to settling, and still counts. */
  private static final double WHOLE_PERIOD = 0.97;

  /** From the level whose visits lie furthest apart, or else from a single long hold. */
  static Optional<Drift> of(Sweep sweep, Duration period) {
    List<Plateau> settled = sweep.settled();
    Optional<Drift> revisited =
        settled.stream()
            .flatMap(
                first ->
                    settled.stream()
                        .filter(
                            later ->
                                later.from().isAfter(first.to()) && returnsTo(sweep, first, later))
                        .map(later -> between(first, later, period)))
            .max(
                Comparator.comparing((Drift drift) -> !Double.isNaN(drift.percent()))
                    .thenComparingDouble(Drift::hours));
    return revisited.isPresent() || sweep.plateaus().size() != 1
        ? revisited
        : ofHold(sweep, period);
  }

  /** The end against the start, and not a slope, since a film may do all its drifting early. */
  private static Optional<Drift> ofHold(Sweep sweep, Duration period) {
    Track track = sweep.track();
    long from = track.points().get(0).timeMicros();
    long micros =
        track.points().get(track.points().size() - 1).timeMicros() + track.usualStepMicros() - from;
    long settled = from + (long) Math.min(micros / 4.0, MAX_SETTLING_SECONDS * 1e6);
    long span = (long) Math.min(micros / 10.0, MAX_MEAN_SECONDS * 1e6);
    List<Point> held = track.between(settled, settled + span + Durations.micros(period));
    int count = Math.max(MIN_VALUES, track.between(settled, settled + span).size());
    if (micros < MIN_HOLD_SECONDS * 1e6 || held.size() < 2 * count) {
      return Optional.empty();
    }
    Stretch whole = new Stretch(from, from + micros, sweep.plateaus().get(0).level());
    Plateau first = Plateau.of(whole, held.subList(0, count), Double.NaN);
    Plateau last = Plateau.of(whole, held.subList(held.size() - count, held.size()), Double.NaN);
    return Optional.of(between(first, last, period));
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

  private static Drift between(Plateau first, Plateau later, Duration period) {
    double change = later.value() - first.value();
    double hours = first.hoursUntil(later);
    double periodHours = Durations.seconds(period) / 3600;
    double size = Math.abs(first.value());
    double percent = size > 10 * first.noise() ? 100 * change / size : Double.NaN;
    return new Drift(
        first.level(),
        first.value(),
        change,
        hours,
        percent,
        percent * periodHours / hours,
        periodHours,
        weakness(first, later));
  }

  /**
   * A limit that is passed early is passed. One that is not can be called met only after the whole
   * period.
   */
  Measured measured(Criterion line) {
    if (Double.isNaN(percent)) {
      return Measured.unknown("the first reading is about zero, so a share of it means nothing");
    }
    String seen =
        "%s %% in %s h".formatted(Format.digits(Math.abs(percent), 3), Format.digits(hours, 3));
    boolean within = line.passes().test(Math.abs(percent));
    if (hours > periodHours && !within && line.passes().test(Math.abs(percentOverPeriod))) {
      return Measured.unknown(seen + ", and nothing shows how much of that came within the period");
    } else if (hours >= WHOLE_PERIOD * periodHours || !within) {
      return Measured.of(Math.abs(percent), seen);
    }
    return Measured.unknown(
        "%s, short of the period of %s h; at that rate it would be %s %%"
            .formatted(
                seen, Format.plain(periodHours), Format.digits(Math.abs(percentOverPeriod), 3)));
  }

  private static String weakness(Plateau first, Plateau later) {
    double change = Math.abs(later.value() - first.value());
    if (Math.abs(later.movement()) > Math.max(change / 2, 3 * later.noise())) {
      return "the reading was still moving at the last plateau, by "
          + Format.digits(later.movement(), 2);
    }
    double byChance =
        2 * Math.hypot(first.noise() / Math.sqrt(first.n()), later.noise() / Math.sqrt(later.n()));
    return change <= byChance ? "it is no more than noise explains" : "";
  }
}
