package concord.app.internal.console;

import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.event.Manifest;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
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
  static RecordingRow of(Recording recording, ZoneId zone) {
    Manifest manifest = recording.manifest();
    String state =
        recording
            .end()
            .map(
                end ->
                    end.interrupted()
                        ? "interrupted"
                        : manifest.origin() == Manifest.Origin.IMPORT ? "imported" : "recorded")
            .orElse("running");
    return new RecordingRow(
        recording.id(),
        manifest.subject(),
        manifest.dated() ? Format.moment(manifest.start(), zone) : "undated",
        recording.end().map(end -> Durations.seconds(end.length())).orElse(0.0),
        state,
        manifest.origin() == Manifest.Origin.SIMULATION
            || recording.runs().stream().anyMatch(Run::simulated),
        Optional.ofNullable(manifest.protocol()).map(Manifest.ProtocolUsed::name).orElse(null),
        manifest.deviceNames(),
        recording.custody().signatures().stream()
            .map(signature -> signature.describe(zone))
            .toList());
  }
}
