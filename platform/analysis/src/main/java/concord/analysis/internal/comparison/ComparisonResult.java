package concord.analysis.internal.comparison;

import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.pairing.LagEstimate;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.pairing.Side;
import concord.analysis.internal.series.Track;
import concord.common.internal.math.Medians;
import concord.common.internal.text.Durations;
import concord.study.internal.state.Phase;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The result of comparing two channels.
 *
 * @param pairing as it was used, and so never automatic
 * @param state of the study when this was computed
 * @param assumptions how files were read, where they were compared without a study of the user's
 */
public record ComparisonResult(
    ComparisonPlan request,
    PairingPlan pairing,
    List<PairedRecording> recordings,
    Outcome outcome,
    StudyState state,
    List<String> assumptions) {
  /** The same, for files that were read with these assumptions and warnings. */
  public ComparisonResult ofFiles(List<String> assumed, List<String> warnings) {
    Outcome warned =
        new Outcome(
            outcome.test(),
            outcome.reference(),
            outcome.simulated(),
            outcome.findings(),
            outcome.excluded(),
            Stream.concat(warnings.stream(), outcome.cautions().stream()).toList());
    return new ComparisonResult(request, pairing, recordings, warned, state, List.copyOf(assumed));
  }

  /** The runs that gave pairs. */
  public List<Run> runs() {
    return runsOf(recordings);
  }

  static List<Run> runsOf(List<PairedRecording> recordings) {
    return recordings.stream()
        .filter(paired -> paired.pairs().findAny().isPresent())
        .flatMap(paired -> paired.tracks().runs().stream())
        .distinct()
        .toList();
  }

  /** The median over recordings of the lag that was removed. */
  public double lagSeconds() {
    boolean estimated = request.lag().removed().isEmpty();
    return median(
            recordings.stream()
                .filter(paired -> !estimated || paired.lag().found().isPresent())
                .mapToDouble(paired -> Durations.seconds(paired.lagRemoved())))
        .orElse(0);
  }

  /** Whether a drift was found and removed in any recording. */
  public boolean removesDrift() {
    return request.lag().removesDrift()
        && recordings.stream().anyMatch(paired -> paired.timing().drift().isPresent());
  }

  /** How one side responded to each phase of a recording, before any lag or response filter. */
  public List<PhaseResponse> responses(RecordingTracks tracks, Side side) {
    List<Phase> phases = tracks.recording().phases();
    Track track = side == Side.TEST ? tracks.tests() : tracks.references();
    return phases.isEmpty()
        ? List.of()
        : PhaseResponse.of(track.usable(request.scope().worstQuality()), phases);
  }

  /** The median over the recordings in which it could be told. */
  public OptionalDouble estimatedLagSeconds() {
    return median(
        recordings.stream()
            .flatMap(paired -> paired.lag().found().stream())
            .mapToDouble(LagEstimate.Found::seconds));
  }

  private static OptionalDouble median(DoubleStream values) {
    return DoubleStream.of(Math.rint(Medians.of(values) * 1e6) / 1e6)
        .filter(Double::isFinite)
        .findAny();
  }
}
