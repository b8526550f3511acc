package concord.analysis.internal.bench;

import concord.analysis.internal.index.Series;
import concord.analysis.internal.series.Aggregate;
import concord.analysis.internal.series.Track;
import concord.api.CalibrationPoint;
import concord.api.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One channel of one recording, cut into plateaus.
 *
 * @param track its good values
 * @param levelUnit a UCUM code; empty if it is not known, or there are no levels
 * @param levelsMeasured by an analyser, so that a level never comes again exactly
 */
public record Sweep(
    String name,
    Series series,
    Track track,
    List<Plateau> plateaus,
    String levelUnit,
    boolean levelsMeasured) {
  /** Levels this close, as a share both of their size and of the sweep's range, are one level. */
  private static final double SAME_LEVEL = 0.02;

  /** What an analyser may add to that, as a share of the range: its zero wanders too. */
  private static final double ANALYSERS_ERROR = 0.005;

  static Sweep of(
      String name,
      Series series,
      Track track,
      List<Stretch> stretches,
      String levelUnit,
      boolean levelsMeasured) {
    List<Stretch> usable =
        stretches.stream().filter(stretch -> stretch.tail(track).isPresent()).toList();
    double[] ends =
        usable.stream()
            .mapToDouble(stretch -> Aggregate.MEAN.of(stretch.tail(track).orElseThrow()))
            .toArray();
    // The first plateau has no step before it, so the one after it serves.
    return new Sweep(
        name,
        series,
        track,
        IntStream.range(0, usable.size())
            .mapToObj(
                at ->
                    Plateau.of(
                        usable.get(at),
                        usable.get(at).tail(track).orElseThrow(),
                        ends.length == 1
                            ? Double.NaN
                            : Math.abs(ends[at] - ends[at == 0 ? 1 : at - 1])))
            .toList(),
        levelUnit,
        levelsMeasured);
  }

  public Quantity quantity() {
    return series.channel().quantity();
  }

  public boolean hasLevels() {
    return plateaus.stream().anyMatch(plateau -> !Double.isNaN(plateau.level()));
  }

  public List<Plateau> settled() {
    return plateaus.stream().filter(Plateau::settled).toList();
  }

  boolean isSameLevel(double first, double second) {
    double[] levels = plateaus.stream().mapToDouble(Plateau::level).sorted().distinct().toArray();
    double range = levels[levels.length - 1] - levels[0];
    double size = Math.max(Math.abs(first), Math.abs(second));
    return Math.abs(first - second)
        <= SAME_LEVEL * Math.min(size, range) + (levelsMeasured ? ANALYSERS_ERROR * range : 0);
  }

  /**
   * The settled value at each level, as level and value, lowest first. Where a level comes again,
   * its first visit counts.
   */
  public List<CalibrationPoint> curve() {
    List<Plateau> first = new ArrayList<>();
    settled().stream()
        .filter(plateau -> hasLevels())
        .forEach(
            plateau -> {
              if (first.stream()
                  .noneMatch(earlier -> isSameLevel(earlier.level(), plateau.level()))) {
                first.add(plateau);
              }
            });
    return first.stream()
        .sorted(Comparator.comparingDouble(Plateau::level))
        .map(plateau -> CalibrationPoint.of(plateau.value(), plateau.level()))
        .toList();
  }

  /**
   * The channel's change for one unit of the level, between the levels on either side; NaN with
   * fewer than two.
   */
  double sensitivity(double level) {
    List<CalibrationPoint> curve = curve();
    if (curve.size() < 2) {
      return Double.NaN;
    }
    int nearest =
        IntStream.range(0, curve.size())
            .boxed()
            .min(Comparator.comparingDouble(at -> Math.abs(curve.get(at).reference() - level)))
            .orElseThrow();
    CalibrationPoint low = curve.get(Math.max(0, nearest - 1));
    CalibrationPoint high = curve.get(Math.min(curve.size() - 1, nearest + 1));
    return (high.raw() - low.raw()) / (high.reference() - low.reference());
  }

  /** On straight lines between the levels; NaN outside them. */
  double valueAt(double level) {
    List<CalibrationPoint> curve = curve();
    for (int at = 0; at < curve.size(); at++) {
      CalibrationPoint to = curve.get(at);
      if (to.reference() == level
          || ((at == 0 || at == curve.size() - 1) && isSameLevel(to.reference(), level))) {
        return to.raw();
      } else if (at > 0 && level > curve.get(at - 1).reference() && level < to.reference()) {
        CalibrationPoint from = curve.get(at - 1);
        return from.raw()
            + (to.raw() - from.raw())
                * (level - from.reference())
                / (to.reference() - from.reference());
      }
    }
    return Double.NaN;
  }
}
