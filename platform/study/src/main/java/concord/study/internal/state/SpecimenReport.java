package concord.study.internal.state;

import concord.study.internal.event.Exclusion;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One run that reports specimens, with what users have said of its device in its recording.
 *
 * @param zone in which the analyser's clock was read
 * @param timed the analyser's time of each specimen that the clock's correction names
 */
record SpecimenReport(
    Set<String> specimens, ZoneId zone, Corrections corrections, Map<String, Instant> timed) {

  Optional<SpecimenHistory.CorrectedTime> correctedTime(String specimen) {
    return Optional.ofNullable(timed.get(specimen))
        .map(shown -> new SpecimenHistory.CorrectedTime(shown, corrections.clock()));
  }

  List<Exclusion> exclusionsNaming(String specimen) {
    return corrections.exclusions().stream().filter(one -> one.names(specimen)).toList();
  }

  /** An exclusion that names any of these specimens covers those alone, and is left out here. */
  List<Exclusion> exclusionsBySpan() {
    return corrections.exclusions().stream()
        .filter(exclusion -> specimens.stream().noneMatch(exclusion::names))
        .toList();
  }
}
