package concord.analysis.internal.comparison;

import concord.analysis.internal.pairing.LagEstimate;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Warns of clocks that are far apart, or that drift. */
record ClockWarnings(ComparisonPlan.LagPlan plan, List<PairedRecording> recordings) {
  /**
   * An offset is as good as removed if no more than this is left, which may be the body's own
   * delay.
   */
  private static final double MAX_SECONDS_LEFT = 60;

  Stream<String> all() {
    return Stream.concat(offsets(), recordings.stream().flatMap(paired -> drift(paired).stream()));
  }

  Stream<String> offsets() {
    return recordings.stream()
        .flatMap(
            paired -> paired.timing().offset().flatMap(offset -> offset(paired, offset)).stream());
  }

  private Optional<String> offset(PairedRecording paired, LagEstimate.Found offset) {
    String finding =
        "For %s, the clocks seem to be %s s (%s) apart, with the test's %s: there the two correlate at %s."
            .formatted(
                paired.tracks().subject(),
                Format.plain(Math.abs(offset.seconds())),
                Format.clock(Duration.ofSeconds(Math.abs(Math.round(offset.seconds())))),
                offset.seconds() > 0 ? "ahead" : "behind",
                Format.digits(offset.correlation(), 3));
    if (Math.abs(offset.seconds() - Durations.seconds(paired.lagRemoved())) > MAX_SECONDS_LEFT) {
      return Optional.of(
          finding
              + " That was not removed, so the pairs are of different moments. --lag auto"
              + (plan.takesOffsets() ? "" : " without --max-lag")
              + " removes it.");
    }
    return Optional.of(
            finding
                + " That was removed. Two different sessions of one protocol can match as closely, so check it against what you know of the clocks.")
        .filter(removed -> plan.removed().isEmpty());
  }

  private Optional<String> drift(PairedRecording paired) {
    return paired
        .timing()
        .drift()
        .filter(drift -> !plan.removesDrift())
        .map(
            drift ->
                "For %s, one clock seems to drift: the lag goes from %s s to %s s (%s ppm). One lag cannot fit both ends, which widens the limits. --remove-drift removes it."
                    .formatted(
                        paired.tracks().subject(),
                        tenths(drift.firstSeconds()),
                        tenths(drift.lastSeconds()),
                        Format.number(Math.round(drift.partsPerMillion()))));
  }

  private static String tenths(double seconds) {
    return Format.plain(Math.rint(10 * seconds) / 10);
  }
}
