package concord.analysis.internal.comparison;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import concord.agreement.Pairs;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.index.Index;
import concord.analysis.internal.index.NamedChannel;
import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.statistics.Evidence;
import concord.api.Quantity;
import concord.common.internal.concurrent.BackgroundTask;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compares two channels of a study. */
public final class Comparer {
  private final StudyFolder study;
  private final Notices notices;

  public Comparer(StudyFolder study, Notices notices) {
    this.study = study;
    this.notices = notices;
  }

  /** Leaves the candidates in the index, and refuses a comparison that has no pair. */
  public ComparisonResult compare(ComparisonPlan request) throws IOException {
    try (Index index = Index.open(study, notices)) {
      ChannelSelection selection = ChannelSelection.of(request, index.state(), index.series());
      List<String> subjects = ChannelSelection.subjects(selection.test()).toList();
      Progress progress = new Progress("Reading", subjects.size(), notices);
      List<RecordingTracks> plain = new ArrayList<>();
      for (String subject : subjects) {
        plain.addAll(RecordingTracks.of(selection, subject, index));
        progress.step();
      }
      RecordingTracks typical =
          Collections.max(
              plain,
              Comparator.comparingInt(
                  tracks ->
                      Math.min(
                          tracks.tests().points().size(), tracks.references().points().size())));
      PairingPlan plan =
          request
              .pairing()
              .suitedTo(typical.tests(), typical.references(), selection.reference().isOfBlood());
      List<PairedRecording> recordings =
          plain.parallelStream()
              .map(tracks -> PairedRecording.of(tracks, request, plan, selection.sameUnit()))
              .toList();
      // The statistics need no index, and take about as long as filling it.
      StudyState state = index.state();
      BackgroundTask<Outcome> outcome =
          BackgroundTask.start(() -> outcome(request, selection, plan, recordings, state));
      index.replaceCandidates(candidates(recordings));
      return new ComparisonResult(request, plan, recordings, outcome.await(), state, List.of());
    }
  }

  private static Map<String, List<Candidate>> candidates(List<PairedRecording> recordings) {
    return recordings.stream()
        .collect(
            toMap(
                paired -> paired.tracks().recording().id(),
                PairedRecording::candidates,
                (first, second) -> first,
                LinkedHashMap::new));
  }

  private Outcome outcome(
      ComparisonPlan request,
      ChannelSelection selection,
      PairingPlan plan,
      List<PairedRecording> recordings,
      StudyState state) {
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
    ComparisonWarnings cautions =
        new ComparisonWarnings(request, plan, recordings, study.config().zone());
    if (pairs.size() == 0) {
      throw new RefusedException(
          "There are no pairs to compare. "
              + Stream.concat(
                      cautions.unpaired().limit(3),
                      new ClockWarnings(request.lag(), recordings).offsets().limit(3))
                  .collect(joining(" ")));
    }
    Evidence evidence =
        new Evidence(
            pairs,
            changes.build(),
            selection.test().quantity(),
            selection.reference().quantity(),
            selection.sameUnit(),
            standard(selection.reference(), recordings),
            (attribute, pair) ->
                Optional.ofNullable(
                    state
                        .subject(pairs.subjects().get(pairs.subject(pair)))
                        .attributes()
                        .get(attribute)));
    Stream<String> specimenDoubts =
        selection.reference().isOfBlood() ? state.specimens().doubts().stream() : Stream.empty();
    return new Outcome(
        request.test(),
        request.reference(),
        ComparisonResult.runsOf(recordings).stream().anyMatch(Run::simulated),
        Findings.of(evidence, request.statistics()),
        ComparisonWarnings.excluded(recordings),
        Stream.of(
                selection.doubt().stream(),
                request.scope().recordings().isEmpty()
                    ? selection.untested().stream()
                    : Stream.<String>empty(),
                withdrawals(state, pairs),
                specimenDoubts,
                cautions.all())
            .flatMap(Function.identity())
            .toList());
  }

  private static Evidence.Standard standard(
      NamedChannel reference, List<PairedRecording> recordings) {
    if (!reference.quantity().equals(Quantity.SO2)) {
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

  private static Stream<String> withdrawals(StudyState state, Pairs pairs) {
    return state.subjects().stream()
        .filter(
            subject ->
                subject.isWithdrawn()
                    && (!subject.isAnalysed() || pairs.subjects().contains(subject.code())))
        .map(
            subject ->
                subject.code()
                    + " has withdrawn. By the study's choice their data "
                    + (subject.isAnalysed()
                        ? "counts here, though no exported table of pairs holds it."
                        : "is left out."));
  }
}
