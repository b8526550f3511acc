package concord.study.internal.state;

import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Exclusion;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What users have said of one specimen. It belongs to the specimen, and so still holds when the
 * result is reported again.
 *
 * @param drawn the time of the mark to which it is tied
 * @param corrected the correction of its time
 * @param exclusions those that name it
 * @param unnamed what was said of its recordings without naming it
 */
public record SpecimenHistory(
    Optional<Instant> drawn,
    Optional<CorrectedTime> corrected,
    List<Exclusion> exclusions,
    SpanCorrections unnamed) {

  /**
   * The analyser gave the specimen the time {@code shown}, and its clock needed this correction.
   */
  record CorrectedTime(Instant shown, ClockCorrection correction) {}

  /** {@code reports} are oldest first, and {@code counting} is an index of them. */
  static SpecimenHistory of(
      String specimen, List<SpecimenReport> reports, int counting, Optional<Instant> drawn) {
    Optional<CorrectedTime> latest =
        reports.stream()
            .flatMap(report -> report.correctedTime(specimen).stream())
            .reduce((earlier, later) -> later);
    boolean hasOwnClock = !reports.get(counting).corrections().clock().points().isEmpty();
    return new SpecimenHistory(
        drawn,
        hasOwnClock ? Optional.empty() : latest,
        reports.stream().flatMap(report -> report.exclusionsNaming(specimen).stream()).toList(),
        SpanCorrections.of(reports, counting));
  }

  /** The zone in which the analyser's clock is read. */
  public ZoneId zone() {
    return unnamed.zone();
  }

  /** A result that comes again with another time has been put right, and needs no correction. */
  public ClockCorrection clock(Instant shown) {
    return corrected
        .filter(time -> time.shown().equals(shown))
        .map(CorrectedTime::correction)
        .orElseGet(unnamed::clock);
  }

  /** When it was drawn, if the analyser says {@code shown}. */
  public Instant time(Instant shown) {
    return drawn.orElseGet(() -> clock(shown).line().apply(shown));
  }

  /** {@code shown} reads the analyser's own time in a zone. */
  public boolean excludes(String channel, Function<ZoneId, Instant> shown) {
    return exclusions.stream().anyMatch(exclusion -> exclusion.concernsChannel(channel))
        || unnamed.excludes(channel, time(shown.apply(zone())), drawn, shown);
  }
}
