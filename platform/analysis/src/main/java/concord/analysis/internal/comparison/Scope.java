package concord.analysis.internal.comparison;

import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.pairing.Reason;
import concord.api.Quality;
import concord.api.Range;
import concord.common.internal.text.Durations;
import concord.study.internal.state.Phase;
import java.util.List;
import java.util.Optional;

/**
 * Which values enter a comparison. An empty list means all.
 *
 * @param range of the reference
 */
public record Scope(
    List<String> subjects,
    List<String> recordings,
    List<String> phases,
    Optional<Range> range,
    Quality worstQuality) {
  /**
   * Leaves out what lies outside. That reason comes before any other, since nobody asked about
   * those values.
   */
  Candidate narrow(Candidate candidate, List<Phase> chosenPhases) {
    if (!phases.isEmpty()
        && chosenPhases.stream()
            .noneMatch(phase -> phase.contains(Durations.ofEpochMicros(candidate.timeMicros())))) {
      return candidate.leftOut(Reason.OUTSIDE_PHASE);
    }
    return candidate.isPair()
            && range.filter(wanted -> !wanted.contains(candidate.referenceValue())).isPresent()
        ? candidate.leftOut(Reason.OUTSIDE_RANGE)
        : candidate;
  }

  boolean includes(Phase phase) {
    return phases.stream().anyMatch(phase.name()::equalsIgnoreCase);
  }
}
