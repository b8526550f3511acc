package concord.analysis.internal.comparison;

import concord.agreement.Pairs;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.statistics.Evidence;
import concord.api.Quantity;
import concord.common.internal.text.Format;
import concord.study.internal.state.StudyState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gathers the pairs of a study's recordings, with what is known about them. {@code trainedOn} are
 * those subjects that the test was calibrated on.
 */
record StudyEvidence(
    ComparisonPlan request,
    ChannelSelection selection,
    PairingPlan plan,
    StudyState state,
    List<String> trainedOn) {
  Optional<String> flattery() {
    return Optional.of(trainedOn)
        .filter(codes -> !codes.isEmpty())
        .map(codes -> "the calibration was fitted on " + Format.some(codes));
  }

  Evidence of(List<PairedRecording> recordings, List<RecordingTracks> silent) {
    Pairs.Builder builder = Pairs.builder();
    Pairs.Builder changes = Pairs.builder();
    for (PairedRecording paired : recordings) {
      paired
          .pairs()
          .forEach(
              pair ->
                  builder.add(paired.tracks().subject(), pair.testValue(), pair.referenceValue()));
      paired.addChanges(request.trendInterval(), plan, changes);
    }
    Pairs pairs = builder.build();
    List<Map<String, String>> attributes =
        pairs.subjects().stream().map(code -> state.subject(code).attributes()).toList();
    return new Evidence(
        pairs,
        changes.build(),
        selection.test().quantity(),
        selection.reference().quantity(),
        selection.sameUnit(),
        standard(recordings),
        (attribute, pair) ->
            Optional.ofNullable(attributes.get(pairs.subject(pair)).get(attribute)),
        moments(recordings),
        new TimeAvailability(request, selection, state).of(recordings, silent),
        Optional.empty(),
        flattery());
  }

  /**
   * Two devices share a draw or a plateau exactly, and other moments to within half a step of the
   * slower side.
   */
  private Evidence.Moments moments(List<PairedRecording> recordings) {
    long[] times =
        recordings.stream()
            .flatMap(PairedRecording::pairs)
            .mapToLong(pair -> pair.reference().orElseThrow().timeMicros())
            .toArray();
    long step =
        recordings.stream()
            .map(PairedRecording::tracks)
            .mapToLong(
                tracks ->
                    Math.max(
                        tracks.tests().usualStepMicros(), tracks.references().usualStepMicros()))
            .max()
            .orElse(0);
    return new Evidence.Moments(pair -> times[pair], plan.isOccasional() ? 0 : step / 2);
  }

  private Evidence.Standard standard(List<PairedRecording> recordings) {
    if (!selection.reference().quantity().equals(Quantity.SO2)) {
      return Evidence.Standard.OTHER_DEVICE;
    }
    List<Point> results =
        recordings.stream()
            .flatMap(PairedRecording::pairs)
            .map(pair -> pair.reference().orElseThrow())
            .toList();
    if (results.stream()
        .anyMatch(
            result ->
                Stream.of("calculated", "estimated", "venous", "mixed_venous", "capillary")
                    .anyMatch(result::has))) {
      return Evidence.Standard.OTHER_BLOOD;
    }
    return results.stream().allMatch(result -> result.has("arterial"))
        ? Evidence.Standard.CO_OXIMETRY
        : Evidence.Standard.UNKNOWN;
  }
}
