package concord.study.internal.state;

import concord.common.internal.io.Sha256;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Custody;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Mark;
import concord.study.internal.event.RunSummary;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.ledger.LedgerEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Gathers what the ledger says about one recording. */
final class RecordingLog {
  private final Manifest manifest;
  private final HistoryEntry began;
  private final Optional<Custody.Basis> basis;
  private final List<Run> runs = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private final SortedMap<Integer, Exclusion> exclusions = new TreeMap<>();
  private final Map<String, LedgerEvent.ClockCorrected> clocks = new HashMap<>();
  private final List<HistoryEntry> signings = new ArrayList<>();

  // After a merge both studies may add marks and exclusions, and each numbers its own.
  private final List<Integer> siteMarks = new ArrayList<>();
  private final List<Integer> siteExclusions = new ArrayList<>();

  private Optional<LedgerEvent.RecordingEnded> end = Optional.empty();
  private Erasure erasure = Erasure.NONE;
  private int exclusionsEver;
  private String digest = "";

  RecordingLog(LedgerEvent.RecordingStarted started, HistoryEntry began) {
    this.manifest = started.manifest();
    this.basis = Optional.ofNullable(started.basis());
    this.began = began;
  }

  void add(int id, RunSummary summary) {
    runs.add(new Run(id, manifest, summary, Amendments.NONE));
  }

  void apply(HistoryEntry item) {
    LedgerEvent event = item.event();
    boolean fromSite = item.site().isPresent();
    if (event instanceof LedgerEvent.Signed) {
      signings.add(item);
      return;
    }
    digest = Sha256.of(digest + item.entry().hash());
    if (event instanceof LedgerEvent.RecordingEnded ended) {
      end = Optional.of(ended);
    } else if (event instanceof LedgerEvent.Marked marked) {
      marks.add(marked.mark());
      if (fromSite) {
        siteMarks.add(marks.size());
      }
    } else if (event instanceof LedgerEvent.MarkRetracted retracted) {
      int at = (fromSite ? siteMarks.get(retracted.mark() - 1) : retracted.mark()) - 1;
      marks.set(
          at,
          new Mark(
              marks.get(at).time(), Mark.Kind.NOTE, "(retracted) " + marks.get(at).text(), null));
    } else if (event instanceof LedgerEvent.Excluded excluded) {
      exclusions.put(++exclusionsEver, excluded.exclusion());
      if (fromSite) {
        siteExclusions.add(exclusionsEver);
      }
    } else if (event instanceof LedgerEvent.Restored restored) {
      exclusions.remove(
          fromSite ? siteExclusions.get(restored.exclusion() - 1) : restored.exclusion());
    } else if (event instanceof LedgerEvent.ClockCorrected corrected) {
      clocks.put(corrected.device(), corrected);
    }
  }

  /** Takes an erasure if it is of this subject. */
  void erase(GovernanceEvent.Erased event) {
    if (event.subject().equals(manifest.subject())) {
      erasure = erasure.and(event, manifest.id());
    }
  }

  /** With its mark numbered as here. */
  LedgerEvent.Tied ofSite(LedgerEvent.Tied tied) {
    return new LedgerEvent.Tied(tied.recording(), siteMarks.get(tied.mark() - 1), tied.specimen());
  }

  /** With no amendments yet, which depend on the other recordings too. */
  Recording plain() {
    return with(runs, signing -> false);
  }

  /**
   * With the runs that were erased too, since a specimen stays its subject's and must not pass to
   * another.
   */
  Recording withAllRuns() {
    Recording bare = plain();
    return new Recording(
        manifest, end, List.copyOf(runs), bare.marks(), bare.exclusions(), bare.custody(), erasure);
  }

  Recording amended(Function<Run, Amendments> amendments, Predicate<HistoryEntry> outdated) {
    return with(
        runs.stream()
            .map(run -> new Run(run.id(), manifest, run.summary(), amendments.apply(run)))
            .toList(),
        outdated);
  }

  SpecimenReport reportOf(Run run) {
    Optional<LedgerEvent.ClockCorrected> clock = Optional.ofNullable(clocks.get(run.device()));
    return new SpecimenReport(
        run.specimens(),
        manifest.setup(run.device()).zone(),
        correctionsOf(run.device()),
        clock.map(LedgerEvent.ClockCorrected::specimens).orElse(Map.of()));
  }

  Corrections correctionsOf(String device) {
    LedgerEvent.ClockCorrected clock = clocks.get(device);
    return Corrections.of(
        device, clock == null ? ClockCorrection.NONE : clock.correction(), exclusions.values());
  }

  private Recording with(List<Run> some, Predicate<HistoryEntry> outdated) {
    List<Custody.Signature> signatures =
        signings.stream()
            .map(
                signing -> {
                  LedgerEntry entry = signing.entry();
                  LedgerEvent.Signed signed = (LedgerEvent.Signed) entry.event();
                  return new Custody.Signature(
                      entry.user(),
                      signed.fullName(),
                      signed.meaning(),
                      entry.time(),
                      !signed.digest().equals(digest) || outdated.test(signing));
                })
            .toList();
    return new Recording(
        manifest,
        end,
        erasure.isWhole() ? List.of() : some,
        List.copyOf(marks),
        Collections.unmodifiableSortedMap(exclusions),
        new Custody(
            began.entry().user(),
            began.site().map(GovernanceEvent.Merged::title),
            basis,
            digest,
            signatures),
        erasure);
  }
}
