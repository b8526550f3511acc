package concord.capture.internal.decoding;

import concord.api.Calibrator;
import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Settings;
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
import java.util.List;
import java.util.function.Function;

/**
 * Adds what a decoder cannot know of its calibration: that it has expired, came from a simulator,
 * or was made with other settings.
 */
final class CalibrationCheck extends SampleChanger {
  private final Channel calibrated;
  private final CalibrationFile file;
  private final List<String> otherSettings;
  private boolean begun;
  private boolean warned;

  private CalibrationCheck(
      DecodedSink sink,
      Calibrator calibrator,
      CalibrationFile file,
      Settings settings,
      Timeline timeline) {
    super(sink, timeline);
    this.calibrated = calibrator.calibrated();
    this.file = file;
    this.otherSettings = file.origin().differences(calibrator, settings.asText());
  }

  /**
   * For a device of a recording. An undated one is taken to begin when the calibration was made.
   */
  static DecodedSink around(DecodedSink sink, Binding binding, Manifest manifest, String device) {
    if (!manifest.dated()) {
      return aroundUndated(sink, binding);
    }
    return around(sink, binding, made -> timelineOf(manifest, device));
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
                                sink,
                                calibrator,
                                file,
                                binding.settings(),
                                timeline.apply(file.made()))))
        .orElse(sink);
  }

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    if (!begun && file.simulated()) {
      event(
          arrival,
          new Event(
              Event.Kind.SIMULATED, "A calibration from a simulator's points", DeviceTime.NONE));
    }
    if (!begun && !otherSettings.isEmpty()) {
      event(
          arrival,
          new Event(
              Event.Kind.WARNING,
              "the calibration was made with other settings, which affect the raw value: "
                  + String.join("; ", otherSettings)
                  + ". Use those, or calibrate again",
              DeviceTime.NONE));
    }
    begun = true;
    super.reading(arrival, time);
  }

  @Override
  Sample change(Duration arrival, Sample sample) {
    if (!sample.channel().equals(calibrated)) {
      return sample;
    }
    boolean expired = file.expiry().filter(measured(arrival, sample)::isAfter).isPresent();
    if (expired && !warned) {
      warned = true;
      event(
          arrival,
          new Event(
              Event.Kind.WARNING,
              "the calibration expired at "
                  + file.expiry().orElseThrow()
                  + ", so later values are questionable",
              sample.time()));
    }
    Sample checked = expired ? sample.flagged("calibration_expired", Quality.QUESTIONABLE) : sample;
    return otherSettings.isEmpty() ? checked : checked.flagged("other_settings", Quality.GOOD);
  }
}
