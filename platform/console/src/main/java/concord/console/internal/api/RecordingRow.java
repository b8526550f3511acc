package concord.console.internal.api;

import concord.client.common.Formats;
import concord.client.recording.RecordedDevice;
import concord.client.recording.RecordingInfo;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recording in a list. {@code started} is in the study's time zone, and {@code lengthS} is 0 for
 * an import.
 */
record RecordingRow(
    String id,
    String subject,
    String started,
    double lengthS,
    String state,
    boolean simulated,
    @Nullable String protocol,
    List<String> devices,
    List<String> signatures) {
  static RecordingRow of(RecordingInfo recording, ZoneId zone) {
    return new RecordingRow(
        recording.id(),
        recording.subject(),
        recording.dated() ? Formats.moment(recording.start(), zone) : "undated",
        recording.length().map(Seconds::of).orElse(0.0),
        state(recording),
        recording.simulated(),
        recording.protocol().orElse(null),
        recording.devices().stream().map(RecordedDevice::name).toList(),
        recording.signatures());
  }

  private static String state(RecordingInfo recording) {
    if (recording.isRunning()) {
      return "running";
    } else if (recording.interrupted()) {
      return "interrupted";
    }
    return recording.origin() == RecordingInfo.Origin.IMPORT ? "imported" : "recorded";
  }
}
