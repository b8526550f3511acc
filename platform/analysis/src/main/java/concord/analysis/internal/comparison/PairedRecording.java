package concord.analysis.internal.comparison;

import concord.agreement.Pairs;
import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.pairing.ClockDrift;
import concord.analysis.internal.pairing.LagEstimate;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.pairing.Reason;
import concord.analysis.internal.pairing.Side;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.common.internal.text.Durations;
import concord.study.internal.journal.Adjustment;
import concord.study.internal.state.Phase;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * A recording and its pairs. The response filter and the lag apply to the pairs, not to the tracks.
 *
 * @param lagRemoved where a drift was removed, the lag in the middle of the recording
 */
public record PairedRecording(
    RecordingTracks tracks, Timing timing, Duration lagRemoved, List<Candidate> candidates) {
  private static final long SAME_DRAW_MICROS = 15_000_000;

  static PairedRecording of(
      RecordingTracks plain, ComparisonPlan request, PairingPlan plan, boolean sameUnit) {
    Scope scope = request.scope();
    Quality worst = scope.worstQuality();
    Track slowedTests = request.responseFilter().apply(Side.TEST, plain.tests(), worst);
    Track references = request.responseFilter().apply(Side.REFERENCE, plain.references(), worst);
    Timing timing =
        Timing.of(slowedTests.usable(worst), references.usable(worst), request.lag(), sameUnit);
    Optional<ClockDrift> drift = timing.drift().filter(found -> request.lag().removesDrift());
    Duration removed =
        request
            .lag()
            .removed()
            .orElseGet(
                () ->
                    Durations.ofSeconds(
                        drift
                            .map(ClockDrift::middleSeconds)
                            .or(() -> timing.lag().found().map(LagEstimate.Found::seconds))
                            .orElse(0.0)));
    Track tests =
        drift
            .map(line -> line.removedFrom(slowedTests))
            .orElseGet(() -> slowedTests.earlierBy(Durations.micros(removed)));
    List<Phase> phases = plain.recording().phases().stream().filter(scope::includes).toList();
    return new PairedRecording(
        plain,
        timing,
        removed,
        plan.pairing(worst, plain.recording().phases()).pair(tests, references).stream()
            .map(candidate -> scope.narrow(candidate, phases))
            .toList());
  }

  /** The adjustment of the test's channel. */
  public Optional<Adjustment> adjustment(String test) {
    return tracks.runs().stream()
        .limit(1)
        .flatMap(
            run ->
                Stream.ofNullable(run.summary().processing().adjustment())
                    .filter(found -> test.equals(run.device() + "." + found.channel())))
        .findAny();
  }

  /**
   * The test agrees with the blood gas that it was adjusted to by construction. That is the result
   * of its value nearest in time, or for another reference one of the same moment.
   */
  PairedRecording withoutGasOf(String test) {
    Optional<Adjustment.Gas> used = adjustment(test).map(Adjustment::gas);
    if (used.isEmpty()) {
      return this;
    }
    long drawn =
        tracks.tests().points().get(0).timeMicros()
            + Math.round(1e6 * used.get().sensor().seconds())
            - Durations.micros(lagRemoved);
    ToLongFunction<Candidate> distance = candidate -> Math.abs(candidate.timeMicros() - drawn);
    Optional<Candidate> gas =
        candidates.stream()
            .filter(
                candidate ->
                    candidate.referenceValue() == used.get().value()
                        || distance.applyAsLong(candidate) <= SAME_DRAW_MICROS)
            .min(Comparator.comparingLong(distance));
    return new PairedRecording(
        tracks,
        timing,
        lagRemoved,
        candidates.stream()
            .map(
                candidate ->
                    gas.filter(candidate::equals).isPresent()
                        ? candidate.leftOut(Reason.USED_FOR_ADJUSTMENT)
                        : candidate)
            .toList());
  }

  /** As estimated before any was removed. */
  public LagEstimate lag() {
    return timing.lag();
  }

  public Stream<Candidate> pairs() {
    return candidates.stream().filter(Candidate::isPair);
  }

  /**
   * Adds the change over each interval, where there is a pair at both its ends. Intervals do not
   * overlap. Draws and plateaus come at any distance, but among other pairs a long one is a gap.
   */
  void addChanges(Duration interval, PairingPlan plan, Pairs.Builder changes) {
    long wanted = Durations.micros(interval);
    long usualStep =
        new Track(
                pairs().map(pair -> pair.reference().orElseThrow().at(pair.timeMicros())).toList())
            .usualStepMicros();
    long longest = plan.isOccasional() ? Long.MAX_VALUE : 2 * Math.max(wanted, usualStep);
    Candidate from = null;
    for (Candidate to : pairs().toList()) {
      long elapsed = from == null ? Long.MAX_VALUE : to.timeMicros() - from.timeMicros();
      if (from != null && elapsed >= wanted && elapsed <= longest) {
        changes.add(to.testValue() - from.testValue(), to.referenceValue() - from.referenceValue());
      }
      from = elapsed >= wanted ? to : from;
    }
  }
}
