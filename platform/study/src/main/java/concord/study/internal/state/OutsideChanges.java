package concord.study.internal.state;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.ledger.HistoryEntry;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds entries about one recording that change the blood gases of another. They leave that other's
 * digest as it is, but outdate a signature on it.
 */
record OutsideChanges(
    List<HistoryEntry> history, SpecimenReports specimens, Map<String, Recording> recordings) {

  boolean since(HistoryEntry signing, Recording signed) {
    Set<String> counted =
        signed.currentRuns().stream()
            .flatMap(run -> run.specimens().stream().filter(id -> !specimens.isSuperseded(id, run)))
            .collect(toSet());
    if (counted.isEmpty()) {
      return false;
    }
    int signedAt = history.indexOf(signing);
    return IntStream.range(0, history.size())
        .filter(at -> isLater(at, signedAt))
        .anyMatch(at -> changes(history.get(at).event(), signed.manifest().subject(), counted));
  }

  /** Merges may bring one site's entries in another order than it made them. */
  private boolean isLater(int at, int than) {
    return site(at).equals(site(than))
        ? history.get(at).entry().seq() > history.get(than).entry().seq()
        : at > than;
  }

  private Optional<String> site(int at) {
    return history.get(at).site().map(GovernanceEvent.Merged::site);
  }

  private boolean changes(LedgerEvent event, String subject, Set<String> counted) {
    if (event instanceof LedgerEvent.Tied tied) {
      return counted.contains(tied.specimen());
    } else if (event instanceof LedgerEvent.Untied untied) {
      return counted.contains(untied.specimen());
    } else if (event instanceof LedgerEvent.OfRecording about) {
      Recording other = requireNonNull(recordings.get(about.recording()));
      return other.manifest().subject().equals(subject)
          && other.currentRuns().stream()
              .anyMatch(
                  run ->
                      corrects(about, run.device())
                          && !Collections.disjoint(run.specimens(), counted));
    }
    return false;
  }

  /** Spans are not held against the times of draws, so this errs towards a fresh signature. */
  private boolean corrects(LedgerEvent.OfRecording event, String device) {
    if (event instanceof LedgerEvent.Restored) {
      return history.stream()
          .anyMatch(
              earlier ->
                  earlier.event() instanceof LedgerEvent.Excluded excluded
                      && excluded.recording().equals(event.recording())
                      && corrects(excluded, device));
    }
    return (event instanceof LedgerEvent.Excluded excluded && excluded.exclusion().concerns(device))
        || (event instanceof LedgerEvent.ClockCorrected corrected
            && corrected.device().equals(device));
  }
}
