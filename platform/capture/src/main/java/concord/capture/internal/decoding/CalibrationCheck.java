package concord.capture.internal.decoding;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Waveform;
import concord.study.internal.clock.ArrivalTimeline;
import concord.study.internal.clock.FileTimeline;
import concord.study.internal.clock.Timeline;
import concord.study.internal.config.Binding;
import concord.study.internal.config.CalibrationFile;
import concord.study.internal.event.Manifest;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.Function;

/**
 * Adds what a decoder cannot know of its calibration: that it has expired, or came from a
 * simulator.
 */
final class CalibrationCheck implements DecodedSink {
  private final DecodedSink sink;
  private final Channel calibrated;
  private final CalibrationFile file;
  private final Timeline timeline;
  private boolean begun;
  private boolean warned;

  private CalibrationCheck(
      DecodedSink sink, Channel calibrated, CalibrationFile file, Timeline timeline) {
    this.sink = sink;
    this.calibrated = calibrated;
    this.file = file;
    this.timeline = timeline;
  }

  /**
   * For a device of a recording. An undated one is taken to begin when the calibration was made.
   */
  static DecodedSink around(DecodedSink sink, Binding binding, Manifest manifest, String device) {
    if (!manifest.dated()) {
      return aroundUndated(sink, binding);
    }
    return around(
        sink,
        binding,
        made ->
            manifest.origin() == Manifest.Origin.IMPORT
                ? manifest.fileTimeline(device)
                : new ArrivalTimeline(manifest.start()));
  }

  static DecodedSink aroundUndated(DecodedSink sink, Binding binding) {
    return around(
        sink,
        binding,
        made -> new FileTimeline(ZoneOffset.UTC, made, LocalDate.ofInstant(made, ZoneOffset.UTC)));
  }

  private static DecodedSink around(
      DecodedSink sink, Binding binding, Function<Instant, Timeline> timeline) {
    return binding
        .calibration()
        .flatMap(
            file ->
                binding
                    .driver()
                    .driver()
                    .calibrator()
                    .<DecodedSink>map(
                        calibrator ->
                            new CalibrationCheck(
                                sink, calibrator.calibrated(), file, timeline.apply(file.made()))))
        .orElse(sink);
  }

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    if (!begun && file.simulated()) {
      sink.event(
          arrival,
          new Event(
              Event.Kind.SIMULATED, "A calibration from a simulator's points", DeviceTime.NONE));
    }
    begun = true;
    timeline.reading(time);
    sink.reading(arrival, time);
  }

  @Override
  public void sample(Duration arrival, Sample sample) {
    boolean expired =
        sample.channel().equals(calibrated)
            && file.expiry().filter(timeline.place(arrival, sample.time())::isAfter).isPresent();
    if (expired && !warned) {
      warned = true;
      sink.event(
          arrival,
          new Event(
              Event.Kind.WARNING,
              "the calibration expired at "
                  + file.expiry().orElseThrow()
                  + ", so later values are questionable",
              sample.time()));
    }
    sink.sample(
        arrival, expired ? sample.flagged("calibration_expired", Quality.QUESTIONABLE) : sample);
  }

  @Override
  public void waveform(Duration arrival, Waveform waveform) {
    sink.waveform(arrival, waveform);
  }

  @Override
  public void event(Duration arrival, Event event) {
    sink.event(arrival, event);
  }

  @Override
  public void rejected(Duration arrival, Rejection rejection) {
    sink.rejected(arrival, rejection);
  }

  @Override
  public void interrupted(Duration arrival) {
    sink.interrupted(arrival);
  }
}
