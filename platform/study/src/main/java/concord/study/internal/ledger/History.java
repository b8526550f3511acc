package concord.study.internal.ledger;

import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A study's own entries in their order, with those of other sites standing where they were merged.
 */
public final class History {
  private final SiteLedgers sites;
  private final List<HistoryEntry> items = new ArrayList<>();

  /**
   * How many of a site's entries have been taken: for each of its recordings, and under its own id
   * for all else.
   */
  private final Map<String, Integer> taken = new HashMap<>();

  private History(SiteLedgers sites) {
    this.sites = sites;
  }

  public static List<HistoryEntry> of(List<LedgerEntry> entries, SiteLedgers sites) {
    History history = new History(sites);
    for (LedgerEntry entry : entries) {
      history.items.add(new HistoryEntry(entry, entry.event(), Optional.empty()));
      if (entry.event() instanceof GovernanceEvent.Merged merged) {
        history.take(merged);
      }
    }
    return List.copyOf(history.items);
  }

  private void take(GovernanceEvent.Merged merged) {
    for (LedgerEntry entry : sites.upTo(merged)) {
      Predicate<String> isNew =
          key ->
              (key.equals(merged.site()) || merged.recordings().contains(key))
                  && entry.seq() > taken.getOrDefault(key, 0);
      LedgerEvent event = entry.event();
      if (event instanceof LedgerEvent.Reprocessed all) {
        event =
            new LedgerEvent.Reprocessed(
                all.reruns().stream().filter(rerun -> isNew.test(rerun.recording())).toList(),
                all.reason());
      }
      if (entry.event().recordingsConcerned().isEmpty()
          ? isNew.test(merged.site())
          : event.recordingsConcerned().stream().anyMatch(isNew)) {
        items.add(new HistoryEntry(entry, event, Optional.of(merged)));
      }
    }
    Stream.concat(Stream.of(merged.site()), merged.recordings().stream())
        .forEach(key -> taken.merge(key, merged.entries(), Math::max));
  }
}
