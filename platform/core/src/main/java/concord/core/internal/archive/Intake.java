package concord.core.internal.archive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import concord.core.internal.study.Governance;
import concord.core.internal.study.LedgerEntry;
import concord.core.internal.study.LedgerEvent;
import concord.core.internal.study.Recording;
import concord.core.internal.study.StudyState;
import concord.core.internal.support.Refusal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What an archive adds to a study. All of a site's recordings that are here follow the longest
 * ledger that it has sent, whichever of them this archive holds.
 *
 * @param longer whether the archive's ledger goes beyond what was merged of that site before
 */
record Intake(Governance.Merged entry, boolean longer, List<String> newRecordings) {

  static Intake of(StudyState ours, StudyState site, Contents contents) {
    List<LedgerEntry> known = ours.ledgerOf(site.id());
    checkSameCourse(known, site.entries());
    boolean longer = site.entries().size() > known.size();
    List<LedgerEntry> ledger = longer ? site.entries() : known;
    List<String> here =
        ours.merges().stream()
            .filter(merged -> merged.site().equals(site.id()))
            .flatMap(merged -> merged.recordings().stream())
            .distinct()
            .toList();
    List<String> fresh = contents.recordings().stream().filter(id -> !here.contains(id)).toList();
    checkRuns(
        ledger,
        Stream.concat(
                here.stream().map(ours::recording),
                contents.recordings().stream().map(site::recording))
            .toList());
    return new Intake(
        new Governance.Merged(
            site.id(),
            contents.title(),
            ledger.size(),
            requireNonNull(ledger.get(ledger.size() - 1).hash()),
            Stream.concat(here.stream(), fresh.stream()).toList()),
        longer,
        fresh);
  }

  boolean isEmpty() {
    return !longer && newRecordings.isEmpty();
  }

  private static void checkSameCourse(List<LedgerEntry> known, List<LedgerEntry> sent) {
    int shared = Math.min(known.size(), sent.size());
    if (shared > 0 && !known.get(shared - 1).equals(sent.get(shared - 1))) {
      throw new Refusal(
          "its ledger differs from the one that was merged from that site before. Two copies of the site's study have been used, as after going back to a backup, or one was rewritten. If this copy is the right one, merge all sites' latest archives into a new study.");
    }
  }

  /**
   * Each run that the ledger gives these recordings needs its file, from here or from the archive.
   */
  private static void checkRuns(List<LedgerEntry> ledger, List<Recording> atHand) {
    Set<String> ids = atHand.stream().map(Recording::id).collect(toSet());
    Set<LedgerEvent.Rerun> runs =
        atHand.stream()
            .flatMap(
                recording ->
                    recording.runs().stream()
                        .map(run -> new LedgerEvent.Rerun(recording.id(), run.summary())))
            .collect(toSet());
    List<String> lacking =
        ledger.stream()
            .flatMap(
                entry ->
                    entry.event() instanceof LedgerEvent.Reprocessed again
                        ? again.reruns().stream()
                        : Stream.empty())
            .filter(rerun -> ids.contains(rerun.recording()) && !runs.contains(rerun))
            .map(LedgerEvent.Rerun::recording)
            .distinct()
            .toList();
    if (!lacking.isEmpty()) {
      throw new Refusal(
          "the site has reprocessed "
              + String.join(", ", lacking)
              + ", and the new values are not in it. Ask for a new archive that includes them.");
    }
  }
}
