package concord.analysis.internal.comparison;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.pairing.Reason;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.common.internal.text.Format;
import concord.study.internal.event.Manifest;
import concord.study.internal.journal.Processing;
import concord.study.internal.state.Run;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a reader must know about how a comparison's pairs came about. */
record ComparisonWarnings(
    ComparisonPlan request, PairingPlan plan, List<PairedRecording> recordings, ZoneId zone) {
  Stream<String> all() {
    List<Run> runs = ComparisonResult.runsOf(recordings);
    List<String> found = new ArrayList<>(unpaired().toList());
    new ClockWarnings(request.lag(), recordings).all().forEach(found::add);
    DuplicateFinder.among(recordings).forEach(found::add);
    if (runs.stream().map(Run::simulated).distinct().count() > 1) {
      found.add("Simulated and real data are mixed in this comparison.");
    }
    runs.stream()
        .filter(
            run -> !run.manifest().sourceOf(run.device()).address().equals(Manifest.Source.TYPED))
        .map(run -> run.summary().processing())
        .collect(
            groupingBy(
                Processing::device, TreeMap::new, mapping(ComparisonWarnings::method, toSet())))
        .forEach(
            (device, methods) -> {
              if (methods.size() > 1) {
                found.add(
                    "The recordings of "
                        + device
                        + " were not all derived with the same settings and plugin. Run 'concord reprocess' to give them the same ones.");
              }
            });
    List<String> untold =
        recordings.stream()
            .filter(paired -> paired.lag().found().isEmpty())
            .map(paired -> paired.tracks().subject())
            .distinct()
            .toList();
    if (request.lag().removed().isEmpty() && !untold.isEmpty()) {
      found.add(
          "The lag could not be estimated for "
              + String.join(", ", untold)
              + ", so none was removed there.");
    }
    farFromDraws().ifPresent(found::add);
    count(Candidate::reference, "venous", "mixed_venous", "capillary")
        .ifPresent(
            count -> found.add(count + " have a reference from blood that was not arterial."));
    onEitherSide("before_start")
        .ifPresent(
            count ->
                found.add(
                    count
                        + " were sent before their recording began, and may be someone else's. 'concord exclude --to 0s' leaves them out."));
    onEitherSide("off_pace")
        .ifPresent(
            count ->
                found.add(
                    count
                        + " are from a device whose time ran over 5 % off the computer's. They are aligned by the computer's, but a pulse or an interval taken from the device's time is off as well. Check its counter and its 'rate'; if both are right, the link had a backlog throughout, and these times are late."));
    count(Candidate::test, "uncalibrated")
        .ifPresent(
            count ->
                found.add(
                    count
                        + " have a test value that is only a theoretical estimate, because the sensor is not calibrated."));
    count(Candidate::test, "other_temperature", "other_humidity")
        .ifPresent(
            count ->
                found.add(
                    count
                        + " have a test value from another temperature or humidity than its calibration's."));
    count(Candidate::test, "other_settings")
        .ifPresent(
            count ->
                found.add(
                    count
                        + " have a test value that was derived with other settings than its calibration was made with."));
    count(Candidate::test, "drift_corrected")
        .ifPresent(
            count ->
                found.add(
                    count + " have a test value that was corrected for drift between two checks."));
    count(Candidate::test, "adjusted_to_blood")
        .ifPresent(
            count ->
                found.add(
                    count
                        + " have a test value that was adjusted to a blood gas, so they do not show the sensor's own bias."));
    return found.stream();
  }

  /** Why, for each recording that gave no pair. */
  Stream<String> unpaired() {
    return recordings.stream()
        .filter(paired -> paired.pairs().findAny().isEmpty())
        .map(this::whyNoPairs);
  }

  static SortedMap<Reason, Long> excluded(List<PairedRecording> recordings) {
    return recordings.stream()
        .flatMap(paired -> paired.candidates().stream())
        .flatMap(candidate -> candidate.excluded().stream())
        .collect(groupingBy(reason -> reason, TreeMap::new, counting()));
  }

  private Optional<String> farFromDraws() {
    return recordings.stream()
        .filter(
            paired -> plan.mode() == PairingPlan.Mode.DRAW && paired.pairs().findAny().isPresent())
        .map(paired -> Duration.of(paired.tracks().tests().usualStepMicros(), ChronoUnit.MICROS))
        .max(Comparator.naturalOrder())
        .filter(step -> step.compareTo(plan.aroundADraw()) > 0)
        .map(
            step ->
                "%s gives a value only every %s, so a draw may be paired with one that is up to %s away."
                    .formatted(
                        request.test(), Format.seconds(step), Format.seconds(step.dividedBy(2))));
  }

  private Optional<String> onEitherSide(String flag) {
    return count(Candidate::test, flag).or(() -> count(Candidate::reference, flag));
  }

  private Optional<String> count(Function<Candidate, Optional<Point>> side, String... flags) {
    long count =
        recordings.stream()
            .flatMap(PairedRecording::pairs)
            .map(pair -> side.apply(pair).orElseThrow())
            .filter(point -> !point.flags().isEmpty() && Stream.of(flags).anyMatch(point::has))
            .count();
    return count == 0 ? Optional.empty() : Optional.of(Format.number(count) + " of the pairs");
  }

  /** Each recording may well have a calibration of its own. */
  private static Map<String, String> method(Processing how) {
    Map<String, String> settings = new HashMap<>(how.settings());
    how.files().keySet().forEach(key -> settings.put(key, ""));
    settings.put("plugin", how.plugin().toString());
    return settings;
  }

  private String whyNoPairs(PairedRecording paired) {
    RecordingTracks tracks = paired.tracks();
    if (tracks.references().points().isEmpty()) {
      return "For %s, no recording of %s matches that of %s in time. If it replaces an earlier import, exclude that device there."
          .formatted(tracks.subject(), request.reference(), request.test());
    }
    if (paired.candidates().isEmpty()) {
      return "For %s, the reference has no plateau. Try a shorter --window or a wider --plateau-range."
          .formatted(tracks.subject());
    }
    Set<Reason> reasons = excluded(List.of(paired)).keySet();
    if (paired.candidates().stream()
            .noneMatch(
                candidate -> candidate.test().isPresent() && candidate.reference().isPresent())
        && (reasons.contains(Reason.NO_REFERENCE_IN_TIME)
            || reasons.contains(Reason.NO_TEST_IN_TIME))) {
      return "For %s, the devices never overlap in time: %s runs %s, and %s %s. %s"
          .formatted(
              tracks.subject(),
              request.test(),
              span(tracks.tests()),
              request.reference(),
              span(tracks.references()),
              plan.mode() == PairingPlan.Mode.DRAW
                  ? "'concord draws' ties results to the moments of their draws."
                  : "Check the clocks, the time zone, and any --date or --start; 'concord align' corrects a clock, and --tolerance allows more than "
                      + Format.seconds(plan.tolerance())
                      + ".");
    }
    return "For %s, everything was left out: %s."
        .formatted(
            tracks.subject(),
            excluded(List.of(paired)).entrySet().stream()
                .map(
                    reason ->
                        reason.getKey().words() + " (" + Format.number(reason.getValue()) + ")")
                .collect(joining("; ")));
  }

  private String span(Track track) {
    List<Point> points = track.points();
    return "from %s to %s"
        .formatted(
            Format.moment(points.get(0).time(), zone),
            Format.moment(points.get(points.size() - 1).time(), zone));
  }
}
