package concord.analysis.internal.comparison;

import static java.util.stream.Collectors.toSet;

import concord.analysis.internal.index.Index;
import concord.analysis.internal.index.NamedChannel;
import concord.analysis.internal.index.Series;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.common.internal.text.Durations;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One recording of the test, with the reference values that go with it.
 *
 * @param runs behind both
 */
public record RecordingTracks(Recording recording, List<Run> runs, Track tests, Track references) {
  /**
   * A recording's own reference goes with it. Blood gases, and a reference that was recorded or
   * imported apart, go with whichever of the subject's recordings is nearest in time, so none is
   * used twice.
   */
  static List<RecordingTracks> of(ChannelSelection selection, String subject, Index index) {
    List<Series> tests = ofSubject(selection.test(), subject);
    // Also those that the scope leaves out, so that their references are not handed to another.
    List<Series> everyTest =
        index.series().stream()
            .filter(
                series ->
                    series.name().equals(tests.get(0).name())
                        && series.run().manifest().subject().equals(subject))
            .toList();
    // By the test's id, since the hash of a series takes in its whole manifest.
    Map<Integer, List<Point>> references = new HashMap<>();
    Map<Integer, Map<Integer, Run>> runs = new HashMap<>();
    List<Series> everyReference = ofSubject(selection.reference(), subject);
    for (Series reference : everyReference) {
      List<Series> takers = takers(reference, everyTest, everyReference, index.state());
      for (Point point :
          takers.isEmpty()
              ? List.<Point>of()
              : selection.reference().track(index, List.of(reference)).points()) {
        Series nearest =
            takers.size() == 1
                ? takers.get(0)
                : Collections.min(
                    takers,
                    Comparator.comparingLong((Series test) -> distance(test, point))
                        .thenComparing(
                            test ->
                                !test.run()
                                    .manifest()
                                    .id()
                                    .equals(reference.run().manifest().id())));
        references.computeIfAbsent(nearest.id(), first -> new ArrayList<>()).add(point);
        runs.computeIfAbsent(
                nearest.id(),
                first -> new LinkedHashMap<>(Map.of(nearest.run().id(), nearest.run())))
            .putIfAbsent(reference.run().id(), reference.run());
      }
    }
    return tests.stream()
        .map(
            test ->
                new RecordingTracks(
                    index.state().recording(test.run().manifest().id()),
                    List.copyOf(
                        runs.getOrDefault(test.id(), Map.of(test.run().id(), test.run())).values()),
                    selection.test().track(index, List.of(test)),
                    new Track(
                        references.getOrDefault(test.id(), List.of()).stream()
                            .sorted(Comparator.comparingLong(Point::timeMicros))
                            .toList())))
        .toList();
  }

  /**
   * The recordings that had the test device, in which it never gave that channel. Each has its own
   * reference, if any.
   */
  static List<RecordingTracks> silent(ChannelSelection selection, Index index) {
    String device = selection.test().series().get(0).run().device();
    Set<String> heard =
        selection.test().series().stream()
            .map(series -> series.run().manifest().id())
            .collect(toSet());
    return index.state().currentRuns().stream()
        .filter(
            run ->
                run.device().equals(device)
                    && selection.inScope().test(run.manifest())
                    && !heard.contains(run.manifest().id()))
        .map(run -> index.state().recording(run.manifest().id()))
        .filter(recording -> !recording.excludesAllOf(device))
        .map(
            recording ->
                new RecordingTracks(
                    recording,
                    List.of(),
                    new Track(List.of()),
                    selection
                        .reference()
                        .track(
                            index,
                            selection.reference().series().stream()
                                .filter(
                                    series -> series.run().manifest().id().equals(recording.id()))
                                .toList())))
        .toList();
  }

  public String subject() {
    return recording.manifest().subject();
  }

  /** An import that was excluded whole, to be done again, must not shadow the new one. */
  private static List<Series> takers(
      Series reference, List<Series> tests, List<Series> references, StudyState state) {
    List<Series> own = tests.stream().filter(test -> isBeside(test, reference)).toList();
    if (!reference.run().manifest().dated() || isSetAside(reference, state)) {
      return own;
    }
    List<Series> usable =
        tests.stream()
            .filter(test -> test.run().manifest().dated() && !isSetAside(test, state))
            .toList();
    if (own.isEmpty() || reference.run().hasSpecimens()) {
      return usable;
    }
    List<Series> replacements =
        usable.stream()
            .filter(test -> references.stream().noneMatch(other -> isBeside(test, other)))
            .toList();
    return isSetAside(own.get(0), state) && !replacements.isEmpty() ? replacements : own;
  }

  private static boolean isBeside(Series one, Series other) {
    return one.run().manifest().id().equals(other.run().manifest().id());
  }

  private static boolean isSetAside(Series series, StudyState state) {
    return state.recording(series.run().manifest().id()).excludesAllOf(series.run().device());
  }

  private static long distance(Series series, Point point) {
    return Math.max(
        0,
        Math.max(
            Durations.epochMicros(series.first()) - point.timeMicros(),
            point.timeMicros() - Durations.epochMicros(series.last())));
  }

  private static List<Series> ofSubject(NamedChannel channel, String subject) {
    return channel.series().stream()
        .filter(series -> series.run().manifest().subject().equals(subject))
        .toList();
  }
}
