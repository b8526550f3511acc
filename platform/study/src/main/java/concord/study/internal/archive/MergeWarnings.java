package concord.study.internal.archive;

import static java.util.stream.Collectors.toSet;

import concord.study.internal.event.LedgerEvent;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.state.SpecimenReports;
import concord.study.internal.state.StudyState;
import concord.study.internal.state.Subject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a merge has changed that its user would not expect. */
record MergeWarnings(StudyState before, StudyState after) {

  Stream<String> all() {
    return Stream.of(withdrawals(), displaced(), tiesChanged(), unknownDevices())
        .flatMap(Function.identity());
  }

  private Stream<String> withdrawals() {
    Set<String> known =
        before.subjects().stream().filter(Subject::isWithdrawn).map(Subject::code).collect(toSet());
    return after.subjects().stream()
        .filter(subject -> subject.isWithdrawn() && !known.contains(subject.code()))
        .map(
            subject ->
                subject.code() + " has withdrawn. Earlier exports may still hold their data.");
  }

  private Stream<String> displaced() {
    Map<String, Boolean> now = madeHere(after);
    return madeHere(before).entrySet().stream()
        .filter(choice -> choice.getValue() && !now.getOrDefault(choice.getKey(), false))
        .map(
            choice ->
                "The site's "
                    + choice.getKey()
                    + " replaces the one made here. 'concord audit' shows both.");
  }

  private Stream<String> tiesChanged() {
    return before.history().stream()
        .filter(item -> item.site().isEmpty())
        .map(HistoryEntry::event)
        .filter(LedgerEvent.Tied.class::isInstance)
        .map(LedgerEvent.Tied.class::cast)
        .filter(tie -> stands(tie, before) && !stands(tie, after))
        .distinct()
        .map(
            tie ->
                "Sample %s is no longer tied to mark %d of %s, as it was here. 'concord draws' shows how it stands."
                    .formatted(SpecimenReports.name(tie.specimen()), tie.mark(), tie.recording()));
  }

  private Stream<String> unknownDevices() {
    List<String> known = devices(before).toList();
    List<String> unknown = devices(after).filter(name -> !known.contains(name)).toList();
    return known.isEmpty() || unknown.isEmpty()
        ? Stream.empty()
        : Stream.of(
            "No earlier recording has a device named %s. Only devices of one name are pooled."
                .formatted(String.join(" or ", unknown)));
  }

  private static boolean stands(LedgerEvent.Tied tie, StudyState state) {
    return state.tie(tie.specimen()).filter(tie::equals).isPresent();
  }

  private static Stream<String> devices(StudyState state) {
    return state.recordings().stream()
        .flatMap(recording -> recording.manifest().deviceNames().stream())
        .distinct();
  }

  /** For each choice of which only the latest counts, whether that is this study's own. */
  private static Map<String, Boolean> madeHere(StudyState state) {
    Map<String, Boolean> own = new LinkedHashMap<>();
    for (HistoryEntry item : state.history()) {
      choices(item.event()).forEach(choice -> own.put(choice, item.site().isEmpty()));
    }
    return own;
  }

  private static Stream<String> choices(LedgerEvent event) {
    if (event instanceof LedgerEvent.Reprocessed again) {
      return again.reruns().stream()
          .map(rerun -> "run of " + rerun.run().processing().device() + " in " + rerun.recording());
    }
    return event instanceof LedgerEvent.ClockCorrected clock
        ? Stream.of("clock correction of " + clock.device() + " in " + clock.recording())
        : Stream.empty();
  }
}
