package concord.analysis.internal.adjustment;

import concord.analysis.internal.comparison.Comparer;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.PairedRecording;
import concord.analysis.internal.index.Index;
import concord.analysis.internal.index.NamedChannel;
import concord.analysis.internal.index.Series;
import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.analysis.internal.statistics.Evidence;
import concord.api.Quantity;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.Adjustment;
import concord.study.internal.journal.Processing;
import concord.study.internal.state.Phase;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Finds the readings that an adjustment rests on. What a plan does not name stays as the run has
 * it.
 */
public final class Adjuster {
  private static final Set<Quantity> TRANSCUTANEOUS = Set.of(Quantity.PTCO2, Quantity.PTCCO2);

  /**
   * A check further than this factor from its level shows a slip or a broken sensor, and no drift.
   */
  private static final double MAX_GAIN_ERROR = 1.5;

  /** The share by which the last two quarters of a check may differ. */
  private static final double MAX_UNSETTLED = 0.02;

  private final StudyFolder study;
  private final AdjustmentPlan plan;

  /** The run to derive again, and its new adjustment. */
  public record Result(Run run, Adjustment adjustment) {}

  public Adjuster(StudyFolder study, AdjustmentPlan plan) {
    this.study = study;
    this.plan = plan;
  }

  public Result adjust() throws IOException {
    Series series;
    Optional<Adjustment> earlier;
    Optional<Adjustment.Drift> drift;
    try (Index index = Index.open(study, study.notices())) {
      series = series(index, plan.recording());
      earlier = Optional.ofNullable(series.run().summary().processing().adjustment());
      check(series, earlier);
      drift =
          plan.checks()
              .map(checks -> drift(index, series, checks))
              .or(() -> earlier.map(Adjustment::drift));
    }
    Optional<Adjustment.Gas> gas =
        plan.gas().isPresent()
            ? Optional.of(gas(series, plan.gas().get()))
            : earlier.map(Adjustment::gas);
    return new Result(
        series.run(),
        new Adjustment(series.channel().name(), drift.orElse(null), gas.orElse(null)));
  }

  private void check(Series series, Optional<Adjustment> earlier) {
    if (!TRANSCUTANEOUS.contains(series.channel().quantity())
        || !plan.channel().equals(series.name())) {
      throw new RefusedException(
          "Only ptco2 and ptcco2 can be adjusted, and not " + plan.channel() + ".");
    }
    earlier
        .map(Adjustment::channel)
        .filter(other -> !other.equals(series.channel().name()))
        .ifPresent(
            other -> {
              throw new RefusedException(
                  "That run already has %s adjusted, and a run takes one adjusted channel. 'concord reprocess --from-run' undoes an adjustment."
                      .formatted(other));
            });
  }

  private Series series(Index index, String recording) {
    String id = index.state().recording(recording).id();
    return NamedChannel.of(plan.channel(), index.series(), manifest -> manifest.id().equals(id))
        .series()
        .get(0);
  }

  private Adjustment.Drift drift(Index index, Series series, AdjustmentPlan.Checks checks) {
    Adjustment.Reading before = reading(index, series, checks.before(), series.first());
    Adjustment.Reading after = reading(index, series, checks.after(), series.last());
    double middle = seconds(series, series.last()) / 2;
    if (before.seconds() >= middle || after.seconds() <= middle) {
      throw new RefusedException(
          "One check must come before the middle of the recording, and the other after it.");
    }
    for (Adjustment.Reading check : List.of(before, after)) {
      if (!(Math.abs(Math.log(check.value() / checks.level())) <= Math.log(MAX_GAIN_ERROR))) {
        throw new RefusedException(
            "A check read %s at a level of %s, which is too far off for drift. Both are in mmHg."
                .formatted(Format.digits(check.value(), 3), Format.plain(checks.level())));
      }
    }
    return new Adjustment.Drift(checks.level(), before, after);
  }

  /** A number that a user gives is taken to have been read at {@code end}. */
  private Adjustment.Reading reading(Index index, Series series, String check, Instant end) {
    String[] parts = check.split(":", 2);
    if (parts.length == 2 && parts[0].equals("phase")) {
      Phase phase =
          index.state().recording(plan.recording()).phases().stream()
              .filter(one -> one.name().equalsIgnoreCase(parts[1]))
              .findFirst()
              .orElseThrow(
                  () -> new RefusedException("That recording has no phase '" + parts[1] + "'."));
      return unadjusted(series, settled(index, series, phase.from(), phase.to(), series));
    } else if (parts.length == 2 && parts[0].equals("recording")) {
      Series other = series(index, parts[1]);
      if (other.run().manifest().id().equals(series.run().manifest().id())) {
        throw new RefusedException(
            "A recording cannot be its own check. Name a part of it with phase:NAME.");
      }
      if (!other.run().summary().processing().described().equals(withoutAdjustment(series))
          || !other.run().manifest().dated()
          || !series.run().manifest().dated()) {
        throw new RefusedException(
            "A check must be dated, as must the recording, and be derived with the same settings and calibration. Else give its reading as a number.");
      }
      return settled(index, other, other.first(), other.last(), series);
    } else if (check.matches("\\d+(\\.\\d+)?")) {
      return new Adjustment.Reading(seconds(series, end), Double.parseDouble(check));
    }
    throw new RefusedException(
        "'"
            + check
            + "' is not a check. Give its reading, such as 38.4, or recording:ID, or phase:NAME.");
  }

  /**
   * The mean of the last quarter of a span, timed on the adjusted series. A calibration that has
   * expired is just what a check is for.
   */
  private static Adjustment.Reading settled(
      Index index, Series series, Instant from, Instant to, Series adjusted) {
    Duration quarter = Duration.between(from, to).dividedBy(4);
    Instant start = to.minus(quarter);
    Track track = new Track(index.points(List.of(series)));
    double last =
        mean(track, start, to.equals(series.last()) ? to.plusNanos(1000) : to)
            .orElseThrow(
                () ->
                    new RefusedException(
                        series.name() + " has no good value in the last quarter of a check."));
    double before = mean(track, start.minus(quarter), start).orElse(last);
    if (Math.abs(last - before) > MAX_UNSETTLED * last) {
      throw new RefusedException(
          "A check had not settled: its last two quarters read %s and %s. Give its settled reading as a number."
              .formatted(Format.digits(before, 3), Format.digits(last, 3)));
    }
    return new Adjustment.Reading((seconds(adjusted, start) + seconds(adjusted, to)) / 2, last);
  }

  private static OptionalDouble mean(Track track, Instant from, Instant to) {
    return track.between(Durations.epochMicros(from), Durations.epochMicros(to)).stream()
        .filter(Point::isSoundButForItsCalibration)
        .mapToDouble(Point::value)
        .average();
  }

  private Adjustment.Gas gas(Series series, AdjustmentPlan.Gas wanted) throws IOException {
    ComparisonResult comparison =
        new Comparer(study, study.notices()).pairWithEveryGas(wanted.comparison());
    Evidence evidence = comparison.outcome().findings().evidence();
    if (!evidence.reference().isOfBlood()
        || !evidence.reference().monitoredAs().equals(series.channel().quantity())) {
      throw new RefusedException(
          "%s is not a blood gas that can adjust %s."
              .formatted(wanted.comparison().reference(), plan.channel()));
    }
    PairedRecording paired = comparison.recordings().get(0);
    if (wanted.number() > paired.candidates().size()) {
      throw new RefusedException(
          "That recording has only "
              + Format.count(paired.candidates().size(), "blood result")
              + ".");
    }
    Candidate draw = paired.candidates().get(wanted.number() - 1);
    draw.excluded()
        .ifPresent(
            reason -> {
              throw new RefusedException(
                  "Blood result %d gives no pair with the sensor: %s. Choose another with --gas."
                      .formatted(wanted.number(), reason.words()));
            });
    return new Adjustment.Gas(
        draw.referenceValue(),
        unadjusted(
            series,
            new Adjustment.Reading(
                seconds(
                    series, Durations.ofEpochMicros(draw.timeMicros()).plus(paired.lagRemoved())),
                draw.testValue())));
  }

  private static Adjustment.Reading unadjusted(Series series, Adjustment.Reading reading) {
    Adjustment earlier = series.run().summary().processing().adjustment();
    return earlier == null
        ? reading
        : new Adjustment.Reading(
            reading.seconds(), earlier.undo(reading.seconds(), reading.value()));
  }

  private static Map<String, String> withoutAdjustment(Series series) {
    Map<String, String> settings = series.run().summary().processing().described();
    settings.remove(Processing.ADJUSTMENT);
    return settings;
  }

  private static double seconds(Series series, Instant time) {
    return Durations.seconds(Duration.between(series.first(), time));
  }
}
