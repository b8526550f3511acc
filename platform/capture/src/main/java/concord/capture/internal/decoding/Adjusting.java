package concord.capture.internal.decoding;

import concord.api.Quality;
import concord.api.Sample;
import concord.common.internal.text.Durations;
import concord.study.internal.clock.Timeline;
import concord.study.internal.config.Binding;
import concord.study.internal.event.Manifest;
import concord.study.internal.journal.Adjustment;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Applies a run's adjustment to its channel. */
final class Adjusting extends SampleChanger {
  private final Adjustment adjustment;
  private @Nullable Instant first;

  private Adjusting(DecodedSink sink, Timeline timeline, Adjustment adjustment) {
    super(sink, timeline);
    this.adjustment = adjustment;
  }

  static DecodedSink around(DecodedSink sink, Binding binding, Manifest manifest, String device) {
    return binding
        .adjustment()
        .<DecodedSink>map(
            adjustment -> new Adjusting(sink, timelineOf(manifest, device), adjustment))
        .orElse(sink);
  }

  @Override
  Sample change(Duration arrival, Sample sample) {
    if (!sample.channel().name().equals(adjustment.channel())) {
      return sample;
    }
    Instant time = measured(arrival, sample);
    first = first == null ? time : first;
    if (Double.isNaN(sample.value())) {
      return sample;
    }
    Sample adjusted =
        sample.as(
            sample.channel(),
            adjustment.apply(Durations.seconds(Duration.between(first, time)), sample.value()));
    for (String flag : adjustment.flags()) {
      adjusted = adjusted.flagged(flag, Quality.GOOD);
    }
    return adjusted.value() < 0 ? adjusted.flagged("impossible", Quality.INVALID) : adjusted;
  }
}
