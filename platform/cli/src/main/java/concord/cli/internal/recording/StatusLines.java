package concord.cli.internal.recording;

import concord.cli.internal.command.SampleText;
import concord.cli.internal.command.TextTable;
import concord.client.ActiveRecording;
import concord.client.capture.DeviceStatus;
import concord.client.capture.ProtocolInfo;
import concord.client.capture.ProtocolStatus;
import concord.client.common.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A line for each device of a running recording. */
final class StatusLines {
  private StatusLines() {}

  /** With the protocol's phase, and the keys if anyone is there to press them. */
  static List<String> of(ActiveRecording recording, Optional<String> prompt) {
    TextTable table = new TextTable("lllrll");
    List<DeviceStatus> devices = recording.devices();
    for (DeviceStatus status : devices) {
      table.row(
          Formats.clock(recording.elapsed()),
          status.device() + (status.simulated() ? " (simulated)" : ""),
          status.state().name().toLowerCase(Locale.ROOT).replace('_', ' '),
          Formats.count(status.lines(), "line"),
          SampleText.of(status.latest()),
          status.skipped() == 0 ? "" : Formats.number(status.skipped()) + " skipped");
    }
    List<String> lines = new ArrayList<>(table.lines());
    devices.stream()
        .filter(status -> status.lostBytes() > 0)
        .map(
            status ->
                "LOST: %s from %s could not be saved. Check the disk."
                    .formatted(Formats.count(status.lostBytes(), "byte"), status.device()))
        .forEach(lines::add);
    recording.protocol().ifPresent(protocol -> addPhase(protocol, lines));
    prompt.ifPresent(lines::add);
    return lines;
  }

  private static void addPhase(ProtocolStatus protocol, List<String> lines) {
    ProtocolInfo.Step phase = protocol.phase();
    String ending =
        protocol
            .left()
            .map(
                left ->
                    Formats.clock(left.plusMillis(999))
                        + (phase.duration().isPresent() ? " left" : " at least"))
            .orElse(phase.ending());
    lines.add(
        "Phase %d of %d, %s: %s"
            .formatted(protocol.number(), protocol.phaseCount(), phase.name(), ending));
    lines.add("  " + phase.instruction());
    protocol.limits().forEach(notice -> lines.add("  LIMIT: " + notice));
  }
}
