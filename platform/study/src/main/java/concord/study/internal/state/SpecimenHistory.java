package concord.study.internal.state;

import concord.study.internal.clock.ClockCorrection;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What users have said of one specimen, in each recording that reported it. It still applies when
 * the result is reported again.
 *
 * @param drawn the time of the mark to which it is tied
 */
public record SpecimenHistory(Report counting, List<Report> all, Optional<Instant> drawn) {

  /** One recording's, in which the analyser's clock was read in this zone. */
  record Report(ZoneId zone, Corrections corrections) {

    /** A resend repeats the old time, so the old correction holds unless the zone was mended. */
    Report after(Report earlier) {
      return corrections.clock().points().isEmpty() && zone.equals(earlier.zone)
          ? new Report(zone, new Corrections(earlier.corrections.clock(), corrections.exclusions()))
          : this;
    }
  }

  /** {@code reports} are oldest first, and {@code counting} is an index of them. */
  static SpecimenHistory of(List<Report> reports, int counting, Optional<Instant> drawn) {
    List<Report> all = new ArrayList<>();
    for (Report report : reports) {
      all.add(all.isEmpty() ? report : report.after(all.get(all.size() - 1)));
    }
    return new SpecimenHistory(all.get(counting), List.copyOf(all), drawn);
  }

  /** When it was drawn. {@code shown} reads the analyser's own time in a zone. */
  public Instant time(Function<ZoneId, Instant> shown) {
    return timeIn(counting, shown);
  }

  /** The zone in which the analyser's clock is read. */
  public ZoneId zone() {
    return counting.zone();
  }

  /** The correction of the analyser's clock that applies. */
  public ClockCorrection clock() {
    return counting.corrections().clock();
  }

  /**
   * An exclusion that names the specimen holds for good. Any other is held against the time that
   * its author saw.
   */
  public boolean excludes(String specimen, String channel, Function<ZoneId, Instant> shown) {
    return all.stream()
        .anyMatch(
            report ->
                report.corrections().exclusions().stream()
                        .anyMatch(exclusion -> exclusion.names(channel, specimen))
                    || report
                        .corrections()
                        .excludes(channel, timeIn(report, shown), Duration.ZERO));
  }

  private Instant timeIn(Report report, Function<ZoneId, Instant> shown) {
    return drawn.orElseGet(
        () -> report.corrections().clock().line().apply(shown.apply(report.zone())));
  }
}
