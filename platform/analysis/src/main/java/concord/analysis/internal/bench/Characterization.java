package concord.analysis.internal.bench;

import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.criteria.Criteria;
import concord.analysis.internal.criteria.Measured;
import concord.analysis.internal.criteria.Metric;
import concord.api.Quantity;
import concord.common.internal.math.Medians;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The bench figures of one sweep. Those in the unit of the level are NaN where the sweep has too
 * few levels.
 *
 * @param warnings for each figure that the recording cannot support, why
 */
public record Characterization(
    Sweep sweep,
    List<Step> steps,
    List<Precision> precision,
    List<Offset> hysteresis,
    Optional<Drift> drift,
    Optional<Sweep> other,
    List<Offset> difference,
    List<Assessment> assessments,
    List<String> warnings) {
  /** Two single readings differ by less than this many SDs 95 times in 100. */
  private static final double RESOLVED = 1.96 * Math.sqrt(2);

  /**
   * The noise of single values at one level, and the least change of gas that two of them tell
   * apart.
   */
  public record Precision(double level, double noise, double noiseInGas, double resolution) {}

  /** One reading less another at the same level, also as the gas that would cause it. */
  public record Offset(double level, double difference, double percent, double inGas) {
    static Offset of(Sweep sweep, double level, double from, double to) {
      return new Offset(
          level,
          to - from,
          100 * (to - from) / Math.abs(from),
          (to - from) / sweep.sensitivity(level));
    }
  }

  static Characterization of(
      Sweep sweep, Optional<Sweep> other, Duration period, List<Criteria> criteria) {
    List<Plateau> plateaus = sweep.plateaus();
    List<Step> steps =
        IntStream.range(1, plateaus.size())
            .mapToObj(at -> Step.between(plateaus.get(at - 1), plateaus.get(at), sweep.track()))
            .toList();
    List<Precision> precision =
        sweep.settled().stream()
            .map(
                plateau -> {
                  double inGas = plateau.noise() / Math.abs(sweep.sensitivity(plateau.level()));
                  return new Precision(plateau.level(), plateau.noise(), inGas, RESOLVED * inGas);
                })
            .toList();
    List<Offset> difference =
        other.stream()
            .flatMap(
                second ->
                    sweep.curve().stream()
                        .map(
                            point ->
                                Offset.of(
                                    sweep,
                                    point.reference(),
                                    point.raw(),
                                    second.valueAt(point.reference()))))
            .filter(offset -> !Double.isNaN(offset.difference()))
            .toList();
    Optional<Drift> drift = Drift.of(sweep, period);
    List<Assessment> assessments =
        criteria.stream()
            .map(
                set ->
                    set.assess(
                        (all, line) ->
                            line.figure() != Metric.DRIFT_PERCENT
                                ? Measured.unknown("that is judged by 'concord compare'")
                                : drift
                                    .map(found -> found.measured(line))
                                    .orElse(
                                        Measured.unknown("this recording shows no drift figure"))))
            .toList();
    Characterization found =
        new Characterization(
            sweep,
            steps,
            precision,
            hysteresis(sweep, steps),
            drift,
            other,
            difference,
            assessments,
            new ArrayList<>());
    found.explain();
    return found;
  }

  /** The median over the steps in one direction; NaN if none gave one. */
  public double responseSeconds(boolean rising) {
    return Medians.of(
        steps.stream()
            .filter(step -> step.rising() == rising)
            .mapToDouble(Step::responseSeconds)
            .filter(Double::isFinite));
  }

  /** The median over the levels. */
  public double typical(ToDoubleFunction<Precision> figure) {
    return Medians.of(precision.stream().mapToDouble(figure).filter(Double::isFinite));
  }

  /**
   * At each level that was reached from both sides: the reading from above less that from below.
   */
  private static List<Offset> hysteresis(Sweep sweep, List<Step> steps) {
    Function<Boolean, List<Plateau>> reached =
        rising ->
            IntStream.range(0, steps.size())
                .filter(at -> steps.get(at).rising() == rising)
                .mapToObj(at -> sweep.plateaus().get(at + 1))
                .filter(Plateau::settled)
                .toList();
    return !sweep.hasLevels()
        ? List.of()
        : reached.apply(true).stream()
            .flatMap(
                fromBelow ->
                    reached.apply(false).stream()
                        .filter(
                            fromAbove -> sweep.isSameLevel(fromBelow.level(), fromAbove.level()))
                        .limit(1)
                        .map(
                            fromAbove ->
                                Offset.of(
                                    sweep,
                                    fromBelow.level(),
                                    fromBelow.value(),
                                    fromAbove.value())))
            .toList();
  }

  private void explain() {
    int unsettled = sweep.plateaus().size() - sweep.settled().size();
    warnIf(
        unsettled > 0,
        "plateaus: "
            + unsettled
            + " had not settled, and no figure uses them. Hold each level for longer");
    warnIf(
        !sweep.hasLevels(),
        "levels: they are not known, so there is no curve, resolution or hysteresis. Record with a protocol, name an analyser with --reference, or give them with --levels");
    warnIf(
        !sweep.hasLevels() && !steps.isEmpty(),
        "response time: rising and falling are those of the channel, which may fall as the gas rises");
    warnIf(sweep.hasLevels() && sweep.curve().size() < 2, "resolution: needs two settled levels");
    warnIf(
        sweep.curve().size() >= 2 && !sweep.levelUnit().equals(Quantity.PTCO2.unit()),
        "resolution: it is in the unit of the levels. If they are per cent of the gas, --pressure 760 gives mmHg");
    for (boolean rising : List.of(true, false)) {
      warnIf(
          Double.isNaN(responseSeconds(rising)),
          "response time, "
              + (rising ? "rising: " : "falling: ")
              + steps.stream()
                  .filter(step -> step.rising() == rising)
                  .map(Step::whyNot)
                  .findFirst()
                  .orElse("there is no such step"));
    }
    warnIf(
        sweep.hasLevels() && hysteresis.isEmpty(),
        "hysteresis: needs a level that is reached both from below and from above");
    warnIf(
        drift.isEmpty(),
        "drift: needs a level that comes again and settles, or one level held for ten minutes");
    warnIf(
        drift.isPresent() && !sweep.hasLevels() && sweep.plateaus().size() > 1,
        "drift: the last plateau is taken to be at the level of the first");
    drift.map(Drift::note).ifPresent(note -> warnIf(!note.isEmpty(), "drift: " + note));
    warnIf(
        other.isPresent() && difference.isEmpty(),
        "difference: the two sweeps have no settled level in common");
  }

  private void warnIf(boolean applies, String warning) {
    if (applies) {
      warnings.add(warning);
    }
  }
}
