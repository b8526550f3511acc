package concord.study.internal.state;

import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Exclusion;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Applies the corrections that name no specimen, by time. They are those of format 1, and those
 * that were made before a recording's results had come.
 */
record SpanCorrections(Step counting, List<Step> others) {

  /** One report of the specimen, with the clock by which its recording showed it. */
  record Step(ZoneId zone, Corrections corrections) {}

  static SpanCorrections of(List<SpecimenReport> reports, int counting) {
    List<Step> steps = new ArrayList<>();
    ClockCorrection carried = ClockCorrection.NONE;
    ZoneId zone = reports.get(0).zone();
    for (SpecimenReport report : reports) {
      ClockCorrection own = report.corrections().clock();
      // A resend repeats the old time, so the old correction holds unless the zone was mended.
      ClockCorrection clock = own.points().isEmpty() && report.zone().equals(zone) ? carried : own;
      steps.add(new Step(report.zone(), new Corrections(clock, report.exclusionsBySpan())));
      carried = report.timed().isEmpty() ? clock : ClockCorrection.NONE;
      zone = report.zone();
    }
    Step current = steps.remove(counting);
    return new SpanCorrections(current, List.copyOf(steps));
  }

  ZoneId zone() {
    return counting.zone();
  }

  ClockCorrection clock() {
    return counting.corrections().clock();
  }

  Stream<Exclusion> exclusions() {
    return Stream.concat(Stream.of(counting), others.stream())
        .flatMap(step -> step.corrections().exclusions().stream());
  }

  /** A span in another recording is held against the time that the result had there. */
  boolean excludes(
      String channel, Instant time, Optional<Instant> drawn, Function<ZoneId, Instant> shown) {
    for (Step step : others) {
      Corrections said = step.corrections();
      Instant there = drawn.orElseGet(() -> said.clock().line().apply(shown.apply(step.zone())));
      if (said.excludes(channel, there, Duration.ZERO)) {
        return true;
      }
    }
    return counting.corrections().excludes(channel, time, Duration.ZERO);
  }
}
