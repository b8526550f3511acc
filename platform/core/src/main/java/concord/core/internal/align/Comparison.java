package concord.core.internal.align;

import concord.agreement.Agreement;
import concord.api.Quantity;
import concord.core.internal.study.Run;
import concord.core.internal.study.StudyState;
import java.util.List;
import java.util.SortedMap;

/**
 * The result of comparing two channels.
 *
 * @param excluded for each reason, how many test samples it kept from being pairs
 * @param state of the study when this was computed
 */
public record Comparison(
    CompareRequest request,
    Quantity quantity,
    List<PairedSitting> sittings,
    Agreement agreement,
    SortedMap<String, Long> excluded,
    List<String> warnings,
    StudyState state) {

  /** The runs that gave pairs. */
  public List<Run> runs() {
    return sittings.stream()
        .filter(paired -> paired.pairs().findAny().isPresent())
        .flatMap(paired -> paired.sitting().runs().stream())
        .toList();
  }

  /** Whether any pair came from a simulator. */
  public boolean simulated() {
    return runs().stream().anyMatch(Run::simulated);
  }
}
