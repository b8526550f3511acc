package concord.capture.internal.decoding;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Waveform;
import concord.study.internal.clock.ArrivalTimeline;
import concord.study.internal.clock.Timeline;
import concord.study.internal.event.Manifest;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.time.Instant;

/**
 * Passes a decoder's results on, and lets a subclass change each sample by when it was measured.
 */
abstract class SampleChanger implements DecodedSink {
  private final DecodedSink sink;
  private final Timeline timeline;

  SampleChanger(DecodedSink sink, Timeline timeline) {
    this.sink = sink;
    this.timeline = timeline;
  }

  /** That of a recording's device. */
  static Timeline timelineOf(Manifest manifest, String device) {
    return manifest.origin() == Manifest.Origin.IMPORT
        ? manifest.fileTimeline(device)
        : new ArrivalTimeline(manifest.start());
  }

  abstract Sample change(Duration arrival, Sample sample);

  final Instant measured(Duration arrival, Sample sample) {
    return timeline.place(arrival, sample.time());
  }

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    timeline.reading(time);
    sink.reading(arrival, time);
  }

  @Override
  public final void sample(Duration arrival, Sample sample) {
    sink.sample(arrival, change(arrival, sample));
  }

  @Override
  public final void waveform(Duration arrival, Waveform waveform) {
    sink.waveform(arrival, waveform);
  }

  @Override
  public final void event(Duration arrival, Event event) {
    sink.event(arrival, event);
  }

  @Override
  public final void rejected(Duration arrival, Rejection rejection) {
    sink.rejected(arrival, rejection);
  }

  @Override
  public final void interrupted(Duration arrival) {
    sink.interrupted(arrival);
  }
}
