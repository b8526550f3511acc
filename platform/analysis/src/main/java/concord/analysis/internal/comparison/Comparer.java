package concord.analysis.internal.comparison;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import concord.agreement.Pairs;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.index.Index;
import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.pairing.PairingPlan;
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
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compares two channels of a study. */
public final class Comparer {
  private static final Set<Quantity> CALIBRATED =
      Set.of(Quantity.SPO2, Quantity.PTCO2, Quantity.PTCCO2);

  private final StudyFolder study;
  private final Notices notices;

  public Comparer(StudyFolder study, Notices notices) {
    this.study = study;
    this.notices = notices;
  }

  /**
   * Refuses a comparison that has no pair. All see the study in one state, and the first leaves its
   * candidates in the index.
   */
  public List<ComparisonResult> compare(List<ComparisonPlan> requests) throws IOException {
    try (Index index = Index.open(study, notices)) {
      List<ComparisonResult> results = new ArrayList<>();
      for (ComparisonPlan request : requests) {
        results.add(compare(request, index, results.isEmpty(), false));
      }
      return results;
    }
  }

  /** For an adjustment, which may use the gas of an earlier one. */
  public ComparisonResult pairWithEveryGas(ComparisonPlan request) throws IOException {
    try (Index index = Index.open(study, notices)) {
      return compare(request, index, false, true);
    }
  }

  private ComparisonResult compare(
      ComparisonPlan request, Index index, boolean keepsCandidates, boolean everyGas)
      throws IOException {
    StudyState state = index.state();
    ChannelSelection selection = ChannelSelection.of(request, state, index.series());
    List<String> subjects = ChannelSelection.subjects(selection.test()).toList();
    Progress progress = new Progress("Reading", subjects.size(), notices);
    List<RecordingTracks> plain = new ArrayList<>();
    for (String subject : subjects) {
      plain.addAll(RecordingTracks.of(selection, subject, index));
      progress.step();
    }
    List<RecordingTracks> silent = RecordingTracks.silent(selection, index);
    RecordingTracks typical =
        Collections.max(
            plain,
            Comparator.comparingInt(
                tracks ->
                    Math.min(tracks.tests().points().size(), tracks.references().points().size())));
    PairingPlan plan =
        request
            .pairing()
            .suitedTo(typical.tests(), typical.references(), selection.reference().isOfBlood());
    List<PairedRecording> recordings =
        plain.parallelStream()
            .map(tracks -> PairedRecording.of(tracks, request, plan, selection.sameUnit()))
            .map(
                paired ->
                    everyGas || !selection.reference().isOfBlood()
                        ? paired
                        : paired.withoutGasOf(request.test()))
            .toList();
    List<String> trainedOn =
        CALIBRATED.contains(selection.test().quantity())
            ? CalibrationSubjects.among(recordings, study, state)
            : List.of();
    // The statistics need no index, and take about as long as filling it.
    BackgroundTask<Outcome> outcome =
        BackgroundTask.start(
            () ->
                outcome(
                    new StudyEvidence(request, selection, plan, state, trainedOn),
                    recordings,
                    silent));
    if (keepsCandidates) {
      index.replaceCandidates(candidates(recordings));
    }
    return new ComparisonResult(request, plan, recordings, outcome.await(), state, List.of());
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
      StudyEvidence source, List<PairedRecording> recordings, List<RecordingTracks> silent) {
    ComparisonPlan request = source.request();
    ChannelSelection selection = source.selection();
    StudyState state = source.state();
    Evidence evidence = source.of(recordings, silent);
    Pairs pairs = evidence.pairs();
    ComparisonWarnings cautions =
        new ComparisonWarnings(request, source.plan(), recordings, study.config().zone());
    if (pairs.size() == 0) {
      throw new RefusedException(
          "There are no pairs to compare. "
              + Stream.concat(
                      cautions.unpaired().limit(3),
                      new ClockWarnings(request.lag(), recordings).offsets().limit(3))
                  .collect(joining(" ")));
    }

    Stream<String> specimenDoubts =
        selection.reference().isOfBlood()
            ? Stream.concat(
                state.specimens().doubts().stream(),
                Stream.concat(recordings.stream().map(PairedRecording::tracks), silent.stream())
                    .map(RecordingTracks::subject)
                    .distinct()
                    .flatMap(subject -> state.untiedDraws(subject).stream()))
            : Stream.empty();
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
                source
                    .flattery()
                    .map(
                        reason ->
                            "This accuracy is optimistic: "
                                + reason
                                + ". Validate on other subjects, or report the leave-one-subject-out error from 'concord calibrate'.")
                    .stream(),
                cautions.all())
            .flatMap(Function.identity())
            .toList());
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
