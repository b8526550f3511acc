package concord.core.internal.align;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import concord.agreement.Pairs;
import concord.api.Quantity;
import concord.common.internal.concurrent.BackgroundTask;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.core.internal.analysis.Evidence;
import concord.core.internal.analysis.Findings;
import concord.core.internal.analysis.Outcome;
import concord.core.internal.store.Candidate;
import concord.core.internal.store.Index;
import concord.core.internal.store.Point;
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
  public Comparison compare(CompareRequest request) throws IOException {
    try (Index index = Index.open(study, notices)) {
      Selection selection = Selection.of(request, index.state(), index.series());
      List<String> subjects = Selection.subjects(selection.test()).toList();
      Progress progress = new Progress("Reading", subjects.size(), notices);
      List<Sitting> plain = new ArrayList<>();
      for (String subject : subjects) {
        plain.addAll(Sitting.of(selection, subject, index));
        progress.step();
      }
      Sitting typical =
          Collections.max(
              plain,
              Comparator.comparingInt(
                  sitting ->
                      Math.min(
                          sitting.tests().points().size(), sitting.references().points().size())));
      PairingPlan plan =
          request
              .pairing()
              .suitedTo(typical.tests(), typical.references(), isBlood(selection.reference()));
      List<PairedSitting> sittings =
          plain.parallelStream()
              .map(sitting -> PairedSitting.of(sitting, request, plan, selection.sameUnit()))
              .toList();
      // The statistics need no index, and take about as long as filling it.
      StudyState state = index.state();
      BackgroundTask<Outcome> outcome =
          BackgroundTask.start(() -> outcome(request, selection, plan, sittings, state));
      index.replaceCandidates(candidates(sittings));
      return new Comparison(request, plan, sittings, outcome.await(), state);
    }
  }

  private static Map<String, List<Candidate>> candidates(List<PairedSitting> sittings) {
    return sittings.stream()
        .collect(
            toMap(
                paired -> paired.sitting().recording().id(),
                PairedSitting::candidates,
                (first, second) -> first,
                LinkedHashMap::new));
  }

  private Outcome outcome(
      CompareRequest request,
      Selection selection,
      PairingPlan plan,
      List<PairedSitting> sittings,
      StudyState state) {
    Pairs.Builder builder = Pairs.builder();
    Pairs.Builder changes = Pairs.builder();
    for (PairedSitting paired : sittings) {
      paired
          .pairs()
          .forEach(
              pair ->
                  builder.add(paired.sitting().subject(), pair.testValue(), pair.referenceValue()));
      paired.addChanges(request.trendInterval(), plan, changes);
    }
    Pairs pairs = builder.build();
    Cautions cautions = new Cautions(request, plan, sittings, study.config().zone());
    if (pairs.size() == 0) {
      throw new RefusedException(
          "There are no pairs to compare. " + cautions.unpaired().limit(3).collect(joining(" ")));
    }
    Evidence evidence =
        new Evidence(
            pairs,
            changes.build(),
            selection.test().quantity(),
            selection.reference().quantity(),
            selection.sameUnit(),
            standard(selection.reference(), sittings),
            (attribute, pair) ->
                Optional.ofNullable(
                    state
                        .subject(pairs.subjects().get(pairs.subject(pair)))
                        .attributes()
                        .get(attribute)));
    Stream<String> specimenDoubts =
        isBlood(selection.reference()) ? state.specimens().doubts().stream() : Stream.empty();
    return new Outcome(
        request.test(),
        request.reference(),
        Comparison.runsOf(sittings).stream().anyMatch(Run::simulated),
        Findings.of(evidence, request.questions()),
        Cautions.excluded(sittings),
        Stream.of(
                selection.doubt().stream(),
                selection.untested().filter(any -> request.scope().recordings().isEmpty()).stream(),
                withdrawals(state, pairs),
                specimenDoubts,
                cautions.all())
            .flatMap(Function.identity())
            .toList());
  }

  private static boolean isBlood(NamedChannel channel) {
    return channel.quantity().isOfBlood()
        || channel.series().stream().anyMatch(series -> series.run().hasSpecimens());
  }

  private static Evidence.Standard standard(NamedChannel reference, List<PairedSitting> sittings) {
    if (!reference.quantity().equals(Quantity.SO2)) {
      return Evidence.Standard.OTHER_DEVICE;
    }
    List<Point> results =
        sittings.stream()
            .flatMap(PairedSitting::pairs)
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
