package concord.analysis.internal.findings;

import concord.analysis.internal.pairing.Reason;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * The result that {@code agree} and {@code compare} have in common.
 *
 * @param excluded for each reason, how many candidates it kept from being pairs
 * @param cautions about how the pairs came about
 */
public record Outcome(
    String test,
    String reference,
    boolean simulated,
    Findings findings,
    SortedMap<Reason, Long> excluded,
    List<String> cautions) {
  public List<String> warnings() {
    return Stream.concat(cautions.stream(), findings.warnings().stream()).toList();
  }

  public long considered() {
    return findings.evidence().pairs().size()
        + excluded.values().stream().mapToLong(Long::longValue).sum();
  }
}
