package concord.fhir.internal;

import concord.api.Sample;
import concord.api.export.DeviceData;
import concord.api.export.StudyData;

/**
 * The Observations of one channel in one form. No part holds a slash or a blank.
 *
 * @param form the device's sampling, or one of the constants
 */
public record Series(String recording, String device, String channel, String form) {
  static final String SPECIMENS = "specimens";
  static final String WAVEFORM = "waveform";

  static Series of(DeviceData device, Sample sample) {
    return new Series(
        device.recording(),
        device.name(),
        sample.channel().name(),
        sample.specimen().isPresent() ? SPECIMENS : device.sampling());
  }

  public static Series parse(String text) {
    String[] parts = text.split("/", -1);
    return new Series(parts[0], parts[1], parts[2], parts[3]);
  }

  /**
   * Whether these devices give all that there is of it, so that what they do not give exists no
   * longer.
   */
  public boolean isWhollyIn(StudyData study, boolean oneSamplingOnly) {
    // A specimen that was reported again counts in the later recording.
    return (study.hasEveryRecording() || !form.equals(SPECIMENS))
        && study.devices().stream()
            .anyMatch(
                data ->
                    data.recording().equals(recording)
                        && data.name().equals(device)
                        && data.seal().isPresent()
                        && data.covers(channel)
                        && (oneSamplingOnly
                            || form.equals(data.sampling())
                            || form.equals(SPECIMENS)
                            || (form.equals(WAVEFORM) && data.withWaveforms())));
  }

  @Override
  public String toString() {
    return recording + "/" + device + "/" + channel + "/" + form;
  }
}
