package concord.study.internal.state;

import concord.common.internal.io.Sha256;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Exclusion;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What the ledger has since said about a run's values. Its sample file never changes; these are
 * applied as it is read.
 *
 * @param specimens by id; those of which another run's report counts are absent
 */
public record Amendments(Corrections own, SortedMap<String, SpecimenHistory> specimens) {
  static final Amendments NONE = only(Corrections.NONE);

  /** With no specimen that counts. */
  public static Amendments only(Corrections own) {
    return new Amendments(own, new TreeMap<>());
  }

  public ClockCorrection clock() {
    return own.clock();
  }

  /** Whether any specimen is timed by the correction of an earlier recording. */
  public boolean inheritsClock() {
    return specimens.values().stream()
        .anyMatch(history -> !history.counting().corrections().clock().equals(clock()));
  }

  /** All that may concern the run's values. */
  public List<Exclusion> exclusions() {
    Stream<Corrections> ofSpecimens =
        specimens.values().stream()
            .flatMap(history -> history.all().stream())
            .map(SpecimenHistory.Report::corrections);
    return Stream.concat(Stream.of(own), ofSpecimens)
        .flatMap(said -> said.exclusions().stream())
        .distinct()
        .toList();
  }

  /** Changes when any of them does. */
  public String fingerprint() {
    return equals(NONE) ? "" : Sha256.of(toString());
  }
}
