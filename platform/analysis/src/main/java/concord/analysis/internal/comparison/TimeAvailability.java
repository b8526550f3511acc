package concord.analysis.internal.comparison;

import concord.analysis.internal.index.Series;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Spans;
import concord.analysis.internal.series.Track;
import concord.analysis.internal.statistics.Availability;
import concord.api.Quality;
import concord.common.internal.text.Durations;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.state.StudyState;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Counts the time for which a test device gave a usable value.
 *
 * <p>A value is expected whenever the reference has a usable one in the same session, and against
 * blood gases throughout the session. Time that a user excluded is not expected.
 */
record TimeAvailability(ComparisonPlan request, ChannelSelection selection, StudyState state) {

  /** {@code silent} are the recordings in which the test device gave no value at all. */
  Availability of(List<PairedRecording> paired, List<RecordingTracks> silent) {
    return new Availability(
        Availability.Basis.SECONDS,
        Stream.concat(
                paired.stream().map(one -> entry(one.tracks(), one.lagRemoved())),
                silent.stream().map(tracks -> entry(tracks, Duration.ZERO)))
            .toList());
  }

  private Availability.Entry entry(RecordingTracks tracks, Duration lag) {
    Quality worst = request.scope().worstQuality();
    Track tests = tracks.tests().earlierBy(Durations.micros(lag));
    Spans expected = expected(tracks, tests);
    ToDoubleFunction<Predicate<Point>> seconds =
        chosen -> Spans.coveredBy(tests, chosen).within(expected).seconds();
    double excluded = seconds.applyAsDouble(point -> point.has(Exclusion.FLAG));
    double usable = seconds.applyAsDouble(point -> point.isAtLeast(worst));
    double unusable =
        seconds.applyAsDouble(
            point ->
                !point.isAtLeast(worst)
                    && point.quality() != Quality.MISSING
                    && !point.has(Exclusion.FLAG));
    return new Availability.Entry(
        tracks.subject(),
        state.subject(tracks.subject()).attributes(),
        new Availability.Amounts(
            usable,
            unusable,
            Math.max(
                0, Math.rint(1e6 * (expected.seconds() - excluded - usable - unusable)) / 1e6)));
  }

  private Spans expected(RecordingTracks tracks, Track tests) {
    Scope scope = request.scope();
    Spans expected = session(tracks, tests);
    if (!selection.reference().isOfBlood()) {
      expected =
          expected.within(
              Spans.coveredBy(
                  tracks.references(),
                  point ->
                      point.isAtLeast(scope.worstQuality())
                          && scope
                              .range()
                              .map(range -> range.contains(point.value()))
                              .orElse(true)));
    }
    return scope.phases().isEmpty()
        ? expected
        : expected.within(
            tracks.recording().phases().stream()
                .filter(scope::includes)
                .map(phase -> Spans.between(phase.from(), phase.to()))
                .reduce(Spans.none(), Spans::plus));
  }

  /** A reference that was recorded apart belongs to the session only if it overlaps the test. */
  private Spans session(RecordingTracks tracks, Track tests) {
    Manifest manifest = tracks.recording().manifest();
    List<Point> points = tests.points();
    Spans ofTest =
        points.isEmpty()
            ? Spans.none()
            : Spans.between(points.get(0).time(), points.get(points.size() - 1).time());
    Spans recorded =
        ofTest.plus(
            Spans.between(
                manifest.start(),
                manifest
                    .start()
                    .plus(
                        tracks
                            .recording()
                            .end()
                            .map(LedgerEvent.RecordingEnded::length)
                            .orElse(Duration.ZERO))));
    return selection.reference().series().stream()
        .filter(
            series ->
                !selection.reference().isOfBlood()
                    && series.run().manifest().subject().equals(tracks.subject()))
        .filter(
            series ->
                series.run().manifest().id().equals(manifest.id())
                    || span(series).within(ofTest).seconds() > 0)
        .map(TimeAvailability::span)
        .reduce(recorded, Spans::plus);
  }

  private static Spans span(Series series) {
    return Spans.between(series.first(), series.last());
  }
}
