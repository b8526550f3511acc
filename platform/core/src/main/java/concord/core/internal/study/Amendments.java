package concord.core.internal.study;

import concord.core.internal.clock.ClockCorrection;
import concord.core.internal.support.Sha256;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What the ledger has since said about a run's values. Its sample file never changes; these are
 * applied as it is read.
 *
 * @param superseded specimens of which another run's report counts
 * @param drawn when each specimen that is tied to a mark was drawn
 * @param otherReports for each specimen, what was said in the other recordings that reported it,
 *     oldest first
 */
public record Amendments(
    SortedSet<String> superseded,
    SortedMap<String, Instant> drawn,
    Corrections own,
    SortedMap<String, List<Corrections>> otherReports) {
  static final Amendments NONE = only(Corrections.NONE);

  /** With nothing about specimens. */
  public static Amendments only(Corrections own) {
    return new Amendments(new TreeSet<>(), new TreeMap<>(), own, new TreeMap<>());
  }

  public ClockCorrection clock() {
    return own.clock();
  }

  /** All that may concern the run's values. */
  public List<Exclusion> exclusions() {
    return Stream.concat(Stream.of(own), otherReports.values().stream().flatMap(List::stream))
        .flatMap(said -> said.exclusions().stream())
        .distinct()
        .toList();
  }

  /**
   * When a specimen was drawn, given the time that its analyser shows. A resend says nothing new of
   * that clock, so an earlier correction holds until this recording has its own.
   */
  public Instant timeOf(String specimen, Instant shown) {
    Corrections latest =
        Stream.concat(others(specimen), Stream.of(own))
            .filter(said -> !said.clock().points().isEmpty())
            .reduce(own, (earlier, later) -> later);
    return timeOf(specimen, shown, latest);
  }

  /** Whether a specimen's value is excluded in any recording that reported it. */
  public boolean excludes(String specimen, String channel, Instant shown) {
    Instant time = timeOf(specimen, shown);
    return own.excludes(channel, time, Duration.ZERO)
        || others(specimen)
            .anyMatch(said -> said.excludes(channel, timeOf(specimen, shown, said), Duration.ZERO));
  }

  private Instant timeOf(String specimen, Instant shown, Corrections said) {
    return drawn.getOrDefault(specimen, said.clock().function().apply(shown));
  }

  private Stream<Corrections> others(String specimen) {
    return otherReports.getOrDefault(specimen, List.of()).stream();
  }

  /** Changes when any of them does. */
  public String fingerprint() {
    return equals(NONE) ? "" : Sha256.of(toString());
  }
}
