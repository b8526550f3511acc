package concord.study.internal.archive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import concord.common.internal.message.RefusedException;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What an archive adds to a study. All of a site's recordings that are here follow the longest
 * ledger that it has sent, whichever of them this archive holds.
 *
 * @param longer whether the archive's ledger goes beyond what was merged of that site before
 * @param behind recordings that cannot follow, for lack of a new run's file
 */
record MergePlan(
    List<GovernanceEvent.Merged> entries,
    boolean longer,
    List<String> newRecordings,
    Set<String> behind) {

  static MergePlan of(StudyState ours, StudyState site, ArchiveContents contents) {
    List<LedgerEntry> known = ours.ledgerOf(site.id());
    checkSameCourse(known, site.entries());
    boolean longer = site.entries().size() > known.size();
    List<LedgerEntry> ledger = longer ? site.entries() : known;
    Map<String, Integer> followed = entriesFollowed(ours, site.id());
    List<String> fresh =
        contents.recordings().stream().filter(id -> !followed.containsKey(id)).toList();
    Set<String> behind =
        lackingRuns(
            ledger,
            Stream.concat(
                    followed.keySet().stream().map(ours::recording),
                    contents.recordings().stream().map(site::recording))
                .toList());
    List<String> taken =
        Stream.concat(followed.keySet().stream(), fresh.stream())
            .filter(id -> !behind.contains(id))
            .toList();
    List<GovernanceEvent.Merged> entries = new ArrayList<>();
    if (longer || taken.stream().anyMatch(id -> followed.getOrDefault(id, 0) < ledger.size())) {
      entries.add(entry(contents, ledger, taken));
    }
    List<String> asArchived = fresh.stream().filter(behind::contains).toList();
    if (!asArchived.isEmpty()) {
      entries.add(entry(contents, site.entries(), asArchived));
    }
    return new MergePlan(entries, longer, fresh, behind);
  }

  boolean hasNews() {
    return !entries.isEmpty();
  }

  private static GovernanceEvent.Merged entry(
      ArchiveContents contents, List<LedgerEntry> upTo, List<String> recordings) {
    return new GovernanceEvent.Merged(
        contents.study(),
        contents.title(),
        upTo.size(),
        requireNonNull(upTo.get(upTo.size() - 1).hash()),
        recordings);
  }

  /** For each of a site's recordings that are here, how many of its entries it has followed. */
  private static Map<String, Integer> entriesFollowed(StudyState ours, String site) {
    Map<String, Integer> followed = new LinkedHashMap<>();
    ours.merges().stream()
        .filter(merged -> merged.site().equals(site))
        .forEach(
            merged ->
                merged.recordings().forEach(id -> followed.merge(id, merged.entries(), Math::max)));
    return followed;
  }

  private static void checkSameCourse(List<LedgerEntry> known, List<LedgerEntry> sent) {
    int shared = Math.min(known.size(), sent.size());
    if (shared > 0 && !known.get(shared - 1).equals(sent.get(shared - 1))) {
      throw new RefusedException(
          "its ledger differs from the one that was merged from that site before. Two copies of the site's study have been used, as after going back to a backup, or one was rewritten. If this copy is the right one, merge all sites' latest archives into a new study.");
    }
  }

  /** Those of the recordings that have a run in the ledger which none of their copies has. */
  private static Set<String> lackingRuns(List<LedgerEntry> ledger, List<Recording> atHand) {
    Set<String> ids = atHand.stream().map(Recording::id).collect(toCollection(HashSet::new));
    // An erased recording needs no run.
    atHand.stream()
        .filter(recording -> recording.erasure().isWhole())
        .map(Recording::id)
        .forEach(ids::remove);
    Set<LedgerEvent.Rerun> runs =
        atHand.stream()
            .flatMap(
                recording ->
                    recording.runs().stream()
                        .map(run -> new LedgerEvent.Rerun(recording.id(), run.summary())))
            .collect(toSet());
    return ledger.stream()
        .flatMap(
            entry ->
                entry.event() instanceof LedgerEvent.Reprocessed again
                    ? again.reruns().stream()
                    : Stream.empty())
        .filter(rerun -> ids.contains(rerun.recording()) && !runs.contains(rerun))
        .map(LedgerEvent.Rerun::recording)
        .collect(toCollection(TreeSet::new));
  }
}
