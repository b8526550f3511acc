package concord.core.internal.study;

import concord.core.internal.clock.ClockCorrection;
import concord.core.internal.support.Sha256;
import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What the ledger has since said about a run's values. Its sample file never changes; these are
 * applied as it is read.
 *
 * @param superseded specimens of which another run's report counts
 * @param drawn when each specimen that is tied to a mark was drawn
 */
public record Amendments(
    SortedSet<String> superseded,
    SortedMap<String, Instant> drawn,
    ClockCorrection clock,
    List<Exclusion> exclusions) {
  static final Amendments NONE =
      new Amendments(new TreeSet<>(), new TreeMap<>(), ClockCorrection.NONE, List.of());

  /** Changes when any of them does. */
  public String fingerprint() {
    return equals(NONE) ? "" : Sha256.of(toString());
  }
}
