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

  /** Whether any specimen is timed by an earlier recording's correction that did not name it. */
  boolean inheritsClock() {
    return specimens.values().stream()
        .anyMatch(history -> !history.unnamed().clock().equals(clock()));
  }

  /** Whether the time of any specimen was corrected when it was reported before. */
  public boolean keepsEarlierTimes() {
    return inheritsClock()
        || specimens.values().stream().anyMatch(history -> history.corrected().isPresent());
  }

  /** All that may concern the run's values. */
  public List<Exclusion> exclusions() {
    Stream<Exclusion> ofSpecimens =
        specimens.values().stream()
            .flatMap(
                history ->
                    Stream.concat(history.exclusions().stream(), history.unnamed().exclusions()));
    return Stream.concat(own.exclusions().stream(), ofSpecimens).distinct().toList();
  }

  /** Changes when any of them does. */
  public String fingerprint() {
    return equals(NONE) ? "" : Sha256.of(toString());
  }
}
