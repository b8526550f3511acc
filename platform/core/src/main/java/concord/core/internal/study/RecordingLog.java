package concord.core.internal.study;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import concord.core.internal.clock.ClockCorrection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gathers what the ledger says about one recording. */
final class RecordingLog {
  private final Manifest manifest;
  private final List<Run> runs = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private final SortedMap<Integer, Exclusion> exclusions = new TreeMap<>();
  private final Map<String, ClockCorrection> clocks = new HashMap<>();
  private Optional<LedgerEvent.RecordingEnded> end = Optional.empty();
  private int exclusionsEver;

  RecordingLog(Manifest manifest) {
    this.manifest = manifest;
  }

  void add(int id, RunSummary summary) {
    runs.add(new Run(id, manifest, summary, Amendments.NONE));
  }

  void apply(LedgerEvent.OfRecording event) {
    if (event instanceof LedgerEvent.RecordingEnded ended) {
      end = Optional.of(ended);
    } else if (event instanceof LedgerEvent.Marked marked) {
      marks.add(marked.mark());
    } else if (event instanceof LedgerEvent.Excluded excluded) {
      exclusions.put(++exclusionsEver, excluded.exclusion());
    } else if (event instanceof LedgerEvent.Restored restored) {
      exclusions.remove(restored.exclusion());
    } else if (event instanceof LedgerEvent.ClockCorrected corrected) {
      clocks.put(corrected.device(), corrected.correction());
    }
  }

  /** With no amendments yet, which depend on the other recordings too. */
  Recording plain() {
    return new Recording(manifest, end, runs, marks, exclusions);
  }

  Recording amended(Map<String, Run> latestReport, Map<String, Instant> drawn) {
    List<Run> amended =
        runs.stream()
            .map(
                run -> {
                  Set<String> specimens = run.summary().tally().specimens().keySet();
                  return new Run(
                      run.id(),
                      manifest,
                      run.summary(),
                      new Amendments(
                          specimens.stream()
                              .filter(id -> latestReport.getOrDefault(id, run).id() != run.id())
                              .collect(toCollection(TreeSet::new)),
                          new TreeMap<>(
                              specimens.stream()
                                  .filter(drawn::containsKey)
                                  .collect(toMap(id -> id, drawn::get))),
                          clocks.getOrDefault(run.device(), ClockCorrection.NONE),
                          exclusions.values().stream()
                              .filter(exclusion -> exclusion.concerns(run.device()))
                              .toList()));
                })
            .toList();
    return new Recording(
        manifest, end, amended, List.copyOf(marks), Collections.unmodifiableSortedMap(exclusions));
  }
}
