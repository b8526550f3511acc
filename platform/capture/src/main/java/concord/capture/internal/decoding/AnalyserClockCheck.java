package concord.capture.internal.decoding;

import concord.api.DeviceTime;
import concord.api.Sample;
import concord.common.internal.text.Format;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Consumer;

/**
 * Warns the operator at once of a wrong analyser clock, because blood gases keep the analyser's
 * times.
 */
final class AnalyserClockCheck implements DecodedSink {
  private static final Duration WORTH_A_WARNING = Duration.ofSeconds(30);

  private final Instant start;
  private final ZoneId zone;
  private final Consumer<String> warnings;
  private Duration ahead = Duration.ZERO;
  private boolean warned;

  AnalyserClockCheck(Instant start, ZoneId zone, Consumer<String> warnings) {
    this.start = start;
    this.zone = zone;
    this.warnings = warnings;
  }

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    if (time instanceof DeviceTime.Local local) {
      ahead = Duration.between(start.plus(arrival), local.dateTime().atZone(zone).toInstant());
    }
  }

  @Override
  public void sample(Duration arrival, Sample sample) {
    if (sample.specimen().isPresent() && !warned && ahead.abs().compareTo(WORTH_A_WARNING) > 0) {
      warned = true;
      warnings.accept(
          "its clock is %s %s this machine's, so its results have wrong times. Tie them to marks with 'concord draws', or correct it with 'concord align'."
              .formatted(Format.clock(ahead.abs()), ahead.isNegative() ? "behind" : "ahead of"));
    }
  }
}
