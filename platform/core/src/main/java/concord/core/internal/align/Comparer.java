package concord.core.internal.align;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import concord.agreement.Agreement;
import concord.agreement.Pairs;
import concord.core.internal.journal.Processing;
import concord.core.internal.store.Index;
import concord.core.internal.store.Point;
import concord.core.internal.store.Series;
import concord.core.internal.study.Run;
import concord.core.internal.study.Study;
import concord.core.internal.study.StudyState;
import concord.core.internal.support.Durations;
import concord.core.internal.support.Notices;
import concord.core.internal.support.Progress;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Words;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Compares two channels of a study. */
public final class Comparer {
  private final Study study;
  private final Notices notices;

  public Comparer(Study study, Notices notices) {
    this.study = study;
    this.notices = notices;
  }

  /** Leaves the pairs in the index, and refuses a comparison that has none. */
  public Comparison compare(CompareRequest request) throws IOException {
    try (Index index = Index.open(study, notices)) {
      Selection selection = Selection.of(request, index.state(), index.series());
      NearestPairing pairing = new NearestPairing(request);
      List<PairedSitting> sittings = new ArrayList<>();
      Progress progress = new Progress("Pairing", selection.sittings().size(), notices);
      for (Sitting sitting : selection.sittings()) {
        List<Point> references = index.points(sitting.references());
        sittings.add(
            new PairedSitting(
                sitting, references, pairing.pair(index.points(sitting.tests()), references)));
        progress.at(sittings.size());
      }
      index.replaceCandidates(sittings.stream().flatMap(paired -> paired.candidates().stream()));
      return summarise(request, selection, sittings, index.state());
    }
  }

  private Comparison summarise(
      CompareRequest request, Selection selection, List<PairedSitting> sittings, StudyState state) {
    Pairs.Builder builder = Pairs.builder();
    List<String> warnings = new ArrayList<>();
    List<String> unpaired = new ArrayList<>();
    for (PairedSitting paired : sittings) {
      paired
          .pairs()
          .forEach(
              pair ->
                  builder.add(
                      paired.sitting().subject(),
                      pair.test().value(),
                      pair.reference().orElseThrow().value()));
      if (paired.pairs().findAny().isEmpty()) {
        unpaired.add(whyNoPairs(request, paired));
      }
    }
    Pairs pairs = builder.build();
    if (pairs.size() == 0) {
      throw new Refusal(
          "There are no pairs to compare. " + unpaired.stream().limit(3).collect(joining(" ")));
    }
    warnings.addAll(unpaired);
    Agreement agreement = Agreement.of(pairs);
    Comparison comparison =
        new Comparison(
            request,
            selection.quantity(),
            sittings,
            agreement,
            excluded(sittings),
            Collections.unmodifiableList(warnings),
            state);
    if (comparison.simulated() && !comparison.runs().stream().allMatch(Run::simulated)) {
      warnings.add("Simulated and real data are mixed in this comparison.");
    }
    comparison.runs().stream()
        .map(run -> run.summary().processing())
        .collect(groupingBy(Processing::device, TreeMap::new, mapping(Comparer::method, toSet())))
        .forEach(
            (device, methods) -> {
              if (methods.size() > 1) {
                warnings.add(
                    "The recordings of "
                        + device
                        + " were not all derived with the same settings. 'concord reprocess' can make them alike.");
              }
            });
    warnings.addAll(agreement.warnings());
    return comparison;
  }

  /** Each sitting may well have a calibration of its own. */
  private static Map<String, String> method(Processing how) {
    Map<String, String> settings = new HashMap<>(how.settings());
    how.files().keySet().forEach(key -> settings.put(key, ""));
    return settings;
  }

  private static SortedMap<String, Long> excluded(List<PairedSitting> sittings) {
    return sittings.stream()
        .flatMap(paired -> paired.candidates().stream())
        .flatMap(candidate -> candidate.excluded().stream())
        .collect(groupingBy(reason -> reason, TreeMap::new, counting()));
  }

  private String whyNoPairs(CompareRequest request, PairedSitting paired) {
    Sitting sitting = paired.sitting();
    if (sitting.references().isEmpty()) {
      return "For %s, no recording of %s goes with that of %s."
          .formatted(sitting.subject(), request.reference(), request.test());
    }
    if (paired.candidates().stream().allMatch(candidate -> candidate.reference().isEmpty())) {
      return "For %s, the devices never overlap in time to within %s s: %s runs %s, and %s %s. Check the clocks, the time zone, and any --date or --start; --lag shifts one against the other."
          .formatted(
              sitting.subject(),
              Words.plain(Durations.seconds(request.tolerance())),
              request.test(),
              span(sitting.tests()),
              request.reference(),
              span(sitting.references()));
    }
    return "For %s, every sample was left out: %s."
        .formatted(
            sitting.subject(),
            excluded(List.of(paired)).entrySet().stream()
                .map(reason -> reason.getKey() + " " + reason.getValue())
                .collect(joining(", ")));
  }

  private String span(List<Series> series) {
    ZoneId zone = study.config().zone();
    return "from %s to %s"
        .formatted(
            Words.moment(Collections.min(series.stream().map(Series::first).toList()), zone),
            Words.moment(Collections.max(series.stream().map(Series::last).toList()), zone));
  }
}
